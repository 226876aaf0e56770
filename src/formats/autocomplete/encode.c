#include "base/dates.h"
#include "base/unicode.h"
#include "formats/autocomplete/codec.h"
#include "formats/outlook_year.h"
#include "formats/proof.h"
#include "tree/exact_document.h"

enum {
    LAST_YEAR_WITHOUT_STRING_LISTS = 2003
};

typedef struct encoder {
    job *job;
    document_context *context;
    writer *out;
    recipient_codec codec;
    int year;
} encoder;

static bool can_write(encoder *state, const node *entry, const property *value)
{
    job *job = state->job;
    unsigned type = tag_type(value->tag);
    bool is_too_new =
        state->year <= LAST_YEAR_WITHOUT_STRING_LISTS && type_is_string(type ^ PT_MULTIPLE);
    if (autocomplete_holds_type(type) && !is_too_new)
        return true;
    const char *key = property_key_text(job->arena, (property_key){.tag = value->tag}, true);
    if (is_too_new)
        node_warning(job, entry,
                     "Outlook 2003 cannot hold multi-valued strings, so %s (0x%08X) of %s is "
                     "dropped; use --outlook 2007 to keep it",
                     key, (unsigned)value->tag, text_excerpt(job->arena, entry_identity(entry)));
    else
        node_error(job, entry, "an autocomplete list cannot hold the type of %s; delete it", key);
    return false;
}

static void write_property(writer *out, const property *value, span *junk)
{
    unsigned type = tag_type(value->tag);
    uint8_t *header = write_space(out, 16);
    store_u32(header, value->tag);
    store_u32(header + 4, (uint32_t)junk_restore(junk, 0, 4));
    store_u64(header + 8, union_with_junk(type, usual_union(value), junk));
    if (type_is_string(type) || type == PT_BINARY)
        write_u32(out, (uint32_t)value->data.size);
    recipient_write_data(out, value, junk);
}

static void encode_entry(encoder *state, const node *entry, const exact_item *item)
{
    arena_reset(state->codec.scratch);
    vet_entry(state->job, entry, item);
    recipient_source source = {map_text(entry, "name", NULL),
                               map_text(entry, "address", NULL),
                               entry,
                               entry,
                               map_get(item->record, "layout"),
                               !exact_unchanged(item)};
    bool as_recorded;
    property_vector list = recipient_encode(&state->codec, &source, &as_recorded);
    property *properties = list.items;
    size_t count = 0;
    for (size_t i = 0; i < list.count; i++)
        if (can_write(state, entry, &properties[i]))
            properties[count++] = properties[i];

    bool only_weight_may_differ =
        (uint32_t)exact_hash_value(map_get(item->record, "hash")) == (uint32_t)item->hash;
    span junk = as_recorded && only_weight_may_differ && count == list.count
                    ? junk_load(state->codec.scratch, item->record)
                    : NO_BYTES;
    write_u32(state->out, (uint32_t)count);
    for (size_t i = 0; i < count; i++)
        write_property(state->out, &properties[i], &junk);
}

/* Leaves the order alone unless `rows` names each row once. */
static void restore_rows(arena *arena, ranked_entry *ranks, size_t count, const node *rows)
{
    if (node_count(rows) != count)
        return;
    ranked_entry *restored = NEW_ARRAY(arena, ranked_entry, count);
    const ranked_entry *next = ranks;
    EACH (row, rows) {
        size_t index = (size_t)node_integer(row, 0);
        if (index >= count || restored[index].entry)
            return;
        restored[index] = *next++;
    }
    memcpy(ranks, restored, count * sizeof *ranks);
}

static void encode_entries(encoder *state, const node *entries, const node *exact, bool unedited)
{
    arena *arena = state->job->arena;
    size_t count = node_count(entries);
    exact_item *items = NEW_ARRAY(arena, exact_item, count);
    exact_item *next = items;
    EACH (entry, entries)
        *next++ = exact ? entry_exact_item(entry) : (exact_item){0};
    exact_match(state->codec.scratch, map_get(exact, "entries"), "for", items, count);

    ranked_entry *ranks = rank_entries(arena, entries);
    if (unedited)
        restore_rows(arena, ranks, count, map_get(exact, "rows"));
    write_u32(state->out, (uint32_t)count);
    for (size_t i = 0; i < count; i++) {
        encode_entry(state, ranks[i].entry, &items[ranks[i].index]);
        proof_compare_written(state->context, state->out);
    }
}

void autocomplete_encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    const node *exact = map_get(document, "exact");
    const node *outlook = map_get(document, "outlook");
    encoder state = {job, context, out,
                     recipient_codec_new(&context->codepage, true, true, map_get(exact, "layouts")),
                     outlook_year(node_integer(outlook, STREAM_YEAR))};
    if (!state.year) {
        node_error(job, outlook, "`outlook` takes a year: 2007 for an .nk2 file, 2010 for a .dat");
        state.year = STREAM_YEAR;
    }
    bool is_nk2 = state.year <= NK2_YEAR;
    uint32_t major = is_nk2 ? NK2_VERSION : STREAM_VERSION;
    span extra_information = map_bytes(document, "extra-information");
    uint32_t minor = usual_minor_version(major, extra_information);
    if (map_integer(exact, "outlook", 0) == (is_nk2 ? NK2_YEAR : STREAM_YEAR))
        minor = (uint32_t)map_integer(exact, "minor-version", minor);
    uint64_t saved = FRESH_SAVE_TIME;
    const node *saved_text = map_get(exact, "saved");
    if (saved_text && !parse_filetime(node_text(saved_text, ""), &saved))
        node_error(job, saved_text, "`saved` takes a time such as 2024-12-31T17:00:00Z");

    bool unedited = exact_is_unedited(document);
    write_u32(out, AUTOCOMPLETE_MAGIC);
    write_u32(out, major);
    write_u32(out, minor);
    encode_entries(&state, map_get(document, "entries"), exact, unedited);
    if (!context->proof)
        warn_of_stale_entries(job, document);
    write_sized(out, extra_information);
    write_u64(out, saved);
    if (unedited)
        write_bytes(out, map_bytes(exact, "slack"));
}
