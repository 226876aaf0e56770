/* Reads and writes a whole compound file, and records in `exact` what is needed to reproduce its
 * bytes. */
#include "base/dates.h"
#include "base/hash.h"
#include "formats/compound/placement.h"
#include "tree/exact.h"
#include "tree/exact_document.h"

static const field stamp_fields[] = {
    {"for", &text_shape, "The entry's path; `/` is the root.", true},
    {"created", &text_shape, "When it was made."},
    {"modified", &text_shape, "When it was last changed."},
    {"state", &hex32_shape, "Bits that an application keeps there."},
    {0},
};
static const shape stamp_shape = LINE_SHAPE("entry-times", stamp_fields);
static const shape stamps_shape = LIST_SHAPE("entry", &stamp_shape);
static const shape version_shape = INTEGER_SHAPE(3, 4);

/* In the text, the placement is stored under the key `layout`. */
static const field exact_fields[] = {
    {"version", &version_shape, "4 for sectors of 4096 bytes. Default: 3."},
    {"minor-version", &u16_shape, "The header's minor version, when it is not the usual one."},
    {"times", &stamps_shape, "The times of the entries that have any."},
    {"structure", &text_shape, "Fingerprint of the names and sizes that `layout` is for."},
    {"layout", &placement_shape, "Where the tables and streams lie."},
    EXACT_UNEDITED_FIELD,
    {"slack", &slack_shape, "The bytes outside every stream. Dropped after any edit."},
    TOLERATED_FIELD,
    {0},
};
const shape compound_exact_shape = RECORD_SHAPE("compound-exact", exact_fields);

static uint64_t fingerprint(const compound_placement *placement, bool with_content)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < placement->count; i++) {
        const placed_entry *placed = &placement->entries[i];
        const compound_entry *entry = placed->entry;
        hash = hash_number(hash_bytes(hash, placed->name), placed->child_count);
        hash = hash_number(hash, entry->is_storage ? UINT64_MAX : entry->data.size);
        if (with_content)
            hash = hash_bytes(hash, entry->is_storage ? entry->class_id : entry->data);
    }
    return exact_hash(hash);
}

static const char *path_of(arena *arena, const compound_placement *placement, size_t index)
{
    const placed_entry *placed = &placement->entries[index];
    if (index == 0)
        return "/";
    return arena_printf(arena, "%s/%s",
                        placed->parent ? path_of(arena, placement, placed->parent) : "",
                        placed->entry->name);
}

static node *record_times(job *job, const compound_placement *placement)
{
    arena *arena = job->arena;
    node *stamps = list_new(arena);
    for (size_t i = 0; i < placement->count; i++) {
        const placed_entry *placed = &placement->entries[i];
        if (!placed->created && !placed->modified && !placed->state)
            continue;
        node *stamp = list_add(stamps, map_new(arena));
        map_put_text(arena, stamp, "for", path_of(arena, placement, i));
        map_put_text(arena, stamp, "created",
                     placed->created ? filetime_to_text(arena, placed->created) : NULL);
        map_put_text(arena, stamp, "modified",
                     placed->modified ? filetime_to_text(arena, placed->modified) : NULL);
        if (placed->state)
            map_put_integer(arena, stamp, "state", placed->state);
    }
    return stamps;
}

static uint64_t read_time(job *job, const node *text)
{
    uint64_t filetime = 0;
    if (text && !parse_filetime(node_text(text, ""), &filetime))
        node_error(job, text, "`%s` takes a time such as 2024-12-31T17:00:00Z", text->key);
    return filetime;
}

static void restore_times(job *job, const node *stamps, compound_placement *placement)
{
    lookup by_path = lookup_in(job->arena);
    EACH (stamp, stamps)
        *lookup_place_text(&by_path, map_text(stamp, "for", "")) = stamp;
    arena *scratch = by_path.count ? job_scratch(job) : NULL;
    for (size_t i = 0; scratch && i < placement->count; i++) {
        arena_reset(scratch);
        const node *stamp = lookup_get_text(&by_path, path_of(scratch, placement, i));
        placement->entries[i].created = read_time(job, map_get(stamp, "created"));
        placement->entries[i].modified = read_time(job, map_get(stamp, "modified"));
        placement->entries[i].state = (uint32_t)map_integer(stamp, "state", 0);
    }
}

static node *record_exact(job *job, span bytes, compound_placement *placement)
{
    arena *arena = job->arena;
    node *exact = map_new(arena);
    if (placement->shift == LARGE_SHIFT)
        map_put_integer(arena, exact, "version", 4);
    if (placement->minor_version != USUAL_MINOR_VERSION)
        map_put_integer(arena, exact, "minor-version", placement->minor_version);
    map_put_filled(exact, "times", record_times(job, placement));
    restore_times(job, map_get(exact, "times"), placement);

    struct arena *scratch = job_scratch(job);
    writer rendered = writer_in(scratch);
    placement_render(placement, &rendered);
    node *slack = slack_find(arena, bytes, writer_bytes(&rendered));
    node *found = placement_to_text(arena, placement);
    placement_plan(scratch, placement);
    if (!node_equal(scratch, found, placement_to_text(scratch, placement))) {
        map_put(exact, "structure", exact_hash_new(arena, fingerprint(placement, false)));
        map_put(exact, "layout", found);
    }
    if (map_put(exact, "slack", slack))
        map_put(exact, "unedited", exact_hash_new(arena, fingerprint(placement, true)));
    review review = review_of_file(job);
    placement_review(&review, placement, !map_get(exact, "layout"));
    review_store(&review, exact);
    arena_free(scratch);
    return exact->count ? exact : NULL;
}

compound_entry *compound_read(job *job, span bytes, node **exact)
{
    reader in = reader_of(bytes);
    compound_placement placement;
    compound_entry *root = placement_parse(job->arena, &in, true, &placement);
    *exact = root ? record_exact(job, bytes, &placement) : NULL;
    if (!root)
        job_report_damage(job, &in, "the compound file");
    return root;
}

compound_entry *compound_read_content(arena *arena, reader *in)
{
    compound_placement placement;
    return placement_parse(arena, in, true, &placement);
}

/* Returns whether `file` parses to content with this hash. The user may have edited `exact`, and
 * that must never change the content of the file. */
static bool reads_back(job *job, span file, uint64_t content_hash)
{
    arena *scratch = job_scratch(job);
    reader in = reader_of(file);
    compound_placement found;
    bool is_same =
        placement_parse(scratch, &in, true, &found) && fingerprint(&found, true) == content_hash;
    arena_free(scratch);
    return is_same;
}

void compound_write(job *job, const compound_entry *root, const node *exact, writer *out)
{
    compound_placement placement = {
        map_integer(exact, "version", 3) == 4 ? LARGE_SHIFT : SMALL_SHIFT,
        (uint16_t)map_integer(exact, "minor-version", USUAL_MINOR_VERSION)};
    if (!placement_list_entries(job, root, &placement))
        return;
    restore_times(job, map_get(exact, "times"), &placement);
    uint64_t content_hash = exact ? fingerprint(&placement, true) : 0;
    bool has_slack = exact_hash_value(map_get(exact, "unedited")) == content_hash;
    bool has_placement =
        exact_hash_value(map_get(exact, "structure")) == fingerprint(&placement, false) &&
        placement_from_text(job->arena, map_get(exact, "layout"), &placement);
    if (!has_placement)
        placement_plan(job->arena, &placement);
    review review = review_of_text(job, exact);
    placement_review(&review, &placement, !has_placement);
    if (placement.file_size > LARGEST_FILE) {
        job_error(job, "the file would be larger than the limit of 256 MB; take something out");
        return;
    }
    size_t start = out->size;
    placement_render(&placement, out);
    /* The slack is valid only for the placement that the original file had. */
    if (has_slack && has_placement == (map_get(exact, "structure") != NULL))
        slack_restore(map_get(exact, "slack"), out->data + start, placement.file_size);
    if ((has_placement || has_slack) &&
        !reads_back(job, span_from(writer_bytes(out), start), content_hash)) {
        out->size = start;
        placement_plan(job->arena, &placement);
        placement_render(&placement, out);
    }
}

bool compound_detect(span bytes)
{
    return span_starts_with(bytes, COMPOUND_MAGIC);
}

bool compound_has_child(job *job, span bytes, const char *ascii_name)
{
    if (!compound_detect(bytes))
        return false;
    arena *scratch = job_scratch(job);
    reader in = reader_of(bytes);
    compound_placement placement;
    bool found =
        compound_child(placement_parse(scratch, &in, false, &placement), ascii_name) != NULL;
    arena_free(scratch);
    return found;
}
