#include "base/dates.h"
#include "base/encodings.h"
#include "formats/autocomplete/codec.h"
#include "formats/salvage.h"
#include "tree/exact_document.h"

enum {
    PROPERTY_HEADER_SIZE = 16
};

typedef struct decoder {
    job *job;
    reader in;
    recipient_codec codec;
    writer junk;
    node *entries;
    exact_item_vector items; /* in the order of the file */
} decoder;

span read_value_data(reader *in, unsigned type)
{
    if (type == PT_CLSID)
        return read_bytes(in, GUID_SIZE);
    if (!(type & PT_MULTIPLE))
        return read_sized(in);
    size_t start = in->at;
    for (uint32_t left = read_count(in, 4); left > 0; left--)
        read_sized(in);
    return reader_since(in, start);
}

static property read_property(decoder *state)
{
    reader *in = &state->in;
    property value = {.tag = read_u32(in)};
    unsigned type = tag_type(value.tag);
    if (!autocomplete_holds_type(type))
        reader_fail(
            in, in->at - 4,
            arena_printf(state->job->arena,
                         "property 0x%08X has a type that no autocomplete list is known to hold",
                         (unsigned)value.tag));
    uint32_t reserved = read_u32(in);
    uint64_t value_union = read_u64(in);
    if (type_scalar_size(type) >= 0)
        value.scalar = scalar_from_union(type, value_union);
    else
        value.data = read_value_data(in, type);
    junk_keep(&state->junk, reserved, 0, 4);
    junk_keep(&state->junk, value_union, usual_union(&value), 8);
    recipient_keep_padding(state->codec.scratch, &value, &state->junk);
    return value;
}

static void decode_entry(decoder *state)
{
    arena *arena = state->job->arena;
    arena_reset(state->codec.scratch);
    state->junk.size = 0;
    uint32_t count = read_count(&state->in, PROPERTY_HEADER_SIZE);
    /* Without this check, a run of zeros would decode as empty entries, and the real entries after
     * it as trailing bytes. */
    if (count == 0 || count > MAX_RECIPIENT_PROPERTIES) {
        reader_fail(&state->in, state->in.at - 4,
                    count ? "it has more properties than the limit of 512"
                          : "it has no properties");
        return;
    }
    property *properties = arena_alloc(state->codec.scratch, count * sizeof *properties);
    for (uint32_t i = 0; i < count; i++)
        properties[i] = read_property(state);
    if (state->in.problem)
        return;

    const char *layout;
    node *entry = node_keep(arena, recipient_decode(&state->codec, properties, count, &layout));
    exact_item item = entry_exact_item(list_add(state->entries, entry));
    item.record = junk_store(arena, layout ? map_new(arena) : NULL, &state->junk);
    map_put_text(arena, item.record, "layout", layout);
    *PUSH(&state->items) = item;
}

/* The encoder sorts entries by weight. The text is sorted too, so that encoding and decoding it
 * gives the same text even without `exact`. */
static void sort_entries(decoder *state, node *exact)
{
    arena *arena = state->job->arena;
    size_t count = state->items.count;
    const ranked_entry *ranks = rank_entries(arena, state->entries);
    exact_item *items = NEW_ARRAY(arena, exact_item, count);
    bool was_sorted = true;
    node_take_children(state->entries);
    for (size_t i = 0; i < count; i++) {
        list_add(state->entries, ranks[i].entry);
        items[i] = state->items.items[ranks[i].index];
        was_sorted &= ranks[i].index == i;
    }
    if (!was_sorted) {
        node *rows = map_put(exact, "rows", list_new(arena));
        for (size_t i = 0; i < count; i++)
            list_add(rows, integer_new(arena, (int64_t)ranks[i].index));
    }
    map_put_filled(exact, "layouts", state->codec.layouts);
    map_put_filled(exact, "entries",
                   exact_records(arena, state->codec.scratch, "for", items, count));
}

static bool decode_entries(decoder *state)
{
    reader *in = &state->in;
    uint32_t count = read_count(in, 4);
    const char *where = "the header";
    for (uint32_t i = 0; i < count && !in->problem; i++) {
        decode_entry(state);
        if (in->problem)
            where = arena_printf(state->job->arena, "entry %u of %u", i + 1, count);
    }
    if (in->problem)
        report_salvageable_damage(state->job, in, where);
    return !in->problem;
}

node *autocomplete_decode(document_context *context, span bytes)
{
    job *job = context->job;
    arena *arena = job->arena;
    decoder state = {job,
                     reader_of(bytes),
                     recipient_codec_new(&context->codepage, true, true, NULL),
                     writer_in(arena),
                     list_new(arena),
                     VECTOR_IN(arena)};
    reader *in = &state.in;
    if (read_u32(in) != AUTOCOMPLETE_MAGIC)
        reader_fail(in, 0, "the signature of an autocomplete list is missing");
    uint32_t major = read_u32(in);
    if (major != NK2_VERSION && major != STREAM_VERSION)
        reader_fail(in, 4, "the version is neither 10 nor 12");
    uint32_t minor = read_u32(in);
    if (!decode_entries(&state))
        return NULL;
    span extra_information = read_sized(in);
    uint64_t saved = read_u64(in);
    if (in->problem) {
        report_salvageable_damage(job, in, "the footer");
        return NULL;
    }

    if (reader_left(in) && !is_plausible_save_time(saved))
        job_report_offset(job, SEVERITY_WARNING, in->at,
                          "%zu bytes follow an unlikely footer; if entries are missing, the file "
                          "is damaged, so try `decode --salvage`",
                          reader_left(in));

    int year = major == NK2_VERSION ? NK2_YEAR : STREAM_YEAR;
    node *document = map_new(arena);
    map_put_integer(arena, document, "outlook", year);
    map_put(document, "entries", state.entries);
    map_put_bytes(arena, document, "extra-information", extra_information);

    node *exact = map_new(arena);
    if (minor != usual_minor_version(major, extra_information)) {
        map_put_integer(arena, exact, "outlook", year);
        map_put_integer(arena, exact, "minor-version", minor);
    }
    if (saved != FRESH_SAVE_TIME)
        map_put_text(arena, exact, "saved", filetime_to_text(arena, saved));
    sort_entries(&state, exact);
    map_put_bytes(arena, exact, "slack", span_from(bytes, in->at));
    if (reader_left(in) || map_get(exact, "rows"))
        exact_mark_unedited(arena, document, exact);
    autocomplete_record_evidence(job, document, exact);
    map_put_filled(document, "exact", exact);
    return document;
}
