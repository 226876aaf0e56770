/* Reading and writing a whole file, and what `exact` keeps of it. */
#include "base/dates.h"
#include "base/hash.h"
#include "formats/compound/layout.h"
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

static const field exact_fields[] = {
    {"version", &version_shape, "4 for sectors of 4096 bytes. Default: 3."},
    {"minor-version", &u16_shape, "The header's minor version, when it is not the usual one."},
    {"times", &stamps_shape, "The times of the entries that have any."},
    {"structure", &text_shape, "Fingerprint of the names and sizes that `layout` is for."},
    {"layout", &layout_shape, "Where the tables and streams lie."},
    EXACT_UNEDITED_FIELD,
    {"slack", &slack_shape, "The bytes outside every stream. Dropped after any edit."},
    {0},
};
const shape compound_exact_shape = RECORD_SHAPE("compound-exact", exact_fields);

static uint64_t fingerprint(const compound_layout *layout, bool with_content)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const placed_entry *place = &layout->entries[i];
        const compound_entry *entry = place->entry;
        hash = hash_number(hash_bytes(hash, place->name), place->child_count);
        hash = hash_number(hash, entry->is_storage ? UINT64_MAX : entry->data.size);
        if (with_content)
            hash = hash_bytes(hash, entry->is_storage ? entry->class_id : entry->data);
    }
    return exact_hash(hash);
}

static const char *path_of(arena *arena, const compound_layout *layout, size_t index)
{
    const placed_entry *place = &layout->entries[index];
    if (index == 0)
        return "/";
    return arena_printf(arena, "%s/%s", place->parent ? path_of(arena, layout, place->parent) : "",
                        place->entry->name);
}

static node *record_times(job *job, const compound_layout *layout)
{
    arena *arena = job->arena;
    node *stamps = list_new(arena);
    for (size_t i = 0; i < layout->count; i++) {
        const placed_entry *place = &layout->entries[i];
        if (!place->created && !place->modified && !place->state)
            continue;
        node *stamp = list_add(stamps, map_new(arena));
        map_put_text(arena, stamp, "for", path_of(arena, layout, i));
        map_put_text(arena, stamp, "created",
                     place->created ? filetime_to_text(arena, place->created) : NULL);
        map_put_text(arena, stamp, "modified",
                     place->modified ? filetime_to_text(arena, place->modified) : NULL);
        if (place->state)
            map_put_integer(arena, stamp, "state", place->state);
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

static void restore_times(job *job, const node *stamps, compound_layout *layout)
{
    lookup by_path = lookup_in(job->arena);
    EACH (stamp, stamps)
        *lookup_place_text(&by_path, map_text(stamp, "for", "")) = stamp;
    arena *scratch = by_path.count ? job_scratch(job) : NULL;
    for (size_t i = 0; scratch && i < layout->count; i++) {
        arena_reset(scratch);
        const node *stamp = lookup_get_text(&by_path, path_of(scratch, layout, i));
        layout->entries[i].created = read_time(job, map_get(stamp, "created"));
        layout->entries[i].modified = read_time(job, map_get(stamp, "modified"));
        layout->entries[i].state = (uint32_t)map_integer(stamp, "state", 0);
    }
}

static node *record_exact(job *job, span bytes, compound_layout *layout)
{
    arena *arena = job->arena;
    node *exact = map_new(arena);
    if (layout->shift == LARGE_SHIFT)
        map_put_integer(arena, exact, "version", 4);
    if (layout->minor_version != USUAL_MINOR_VERSION)
        map_put_integer(arena, exact, "minor-version", layout->minor_version);
    map_put_filled(exact, "times", record_times(job, layout));
    restore_times(job, map_get(exact, "times"), layout);

    struct arena *scratch = job_scratch(job);
    writer rendered = writer_in(scratch);
    layout_render(layout, &rendered);
    node *slack = slack_find(arena, bytes, writer_bytes(&rendered));
    node *found = layout_to_text(arena, layout);
    layout_plan(scratch, layout);
    if (!node_equal(scratch, found, layout_to_text(scratch, layout))) {
        map_put(exact, "structure", exact_hash_new(arena, fingerprint(layout, false)));
        map_put(exact, "layout", found);
    }
    if (map_put(exact, "slack", slack))
        map_put(exact, "unedited", exact_hash_new(arena, fingerprint(layout, true)));
    arena_free(scratch);
    return exact->count ? exact : NULL;
}

compound_entry *compound_read(job *job, span bytes, node **exact)
{
    reader in = reader_of(bytes);
    compound_layout layout;
    compound_entry *root = layout_parse(job->arena, &in, true, &layout);
    *exact = root ? record_exact(job, bytes, &layout) : NULL;
    if (!root)
        job_report_damage(job, &in, "the compound file");
    return root;
}

/* `exact` may have been changed by hand, and must never change what the file says. */
static bool reads_back(job *job, span file, uint64_t content)
{
    arena *scratch = job_scratch(job);
    reader in = reader_of(file);
    compound_layout found;
    bool is_same = layout_parse(scratch, &in, true, &found) && fingerprint(&found, true) == content;
    arena_free(scratch);
    return is_same;
}

void compound_write(job *job, const compound_entry *root, const node *exact, writer *out)
{
    compound_layout layout = {map_integer(exact, "version", 3) == 4 ? LARGE_SHIFT : SMALL_SHIFT,
                              (uint16_t)map_integer(exact, "minor-version", USUAL_MINOR_VERSION)};
    if (!layout_list_entries(job, root, &layout))
        return;
    restore_times(job, map_get(exact, "times"), &layout);
    uint64_t content = exact ? fingerprint(&layout, true) : 0;
    bool has_slack = exact_hash_value(map_get(exact, "unedited")) == content;
    bool has_layout =
        exact_hash_value(map_get(exact, "structure")) == fingerprint(&layout, false) &&
        layout_from_text(job->arena, map_get(exact, "layout"), &layout);
    if (!has_layout)
        layout_plan(job->arena, &layout);
    if (layout.file_size > LARGEST_FILE) {
        job_error(job, "the file would be larger than the limit of 256 MB; take something out");
        return;
    }
    size_t start = out->size;
    layout_render(&layout, out);
    /* Slack fits only the layout that it was found in. */
    if (has_slack && has_layout == (map_get(exact, "structure") != NULL))
        slack_restore(map_get(exact, "slack"), out->data + start, layout.file_size);
    if ((has_layout || has_slack) &&
        !reads_back(job, span_from(writer_bytes(out), start), content)) {
        out->size = start;
        layout_plan(job->arena, &layout);
        layout_render(&layout, out);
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
    compound_layout layout;
    bool found = compound_child(layout_parse(scratch, &in, false, &layout), ascii_name) != NULL;
    arena_free(scratch);
    return found;
}
