/* Finds the intact entries anywhere in a damaged file, and makes a valid file of them. */
#include "formats/salvage.h"
#include "formats/autocomplete/codec.h"

#define NICKNAME_TAG 0x6001001FU
#define WEIGHT_TAG 0x60040003U

enum {
    HEADER_SIZE = 16
};

static bool starts_row(span bytes, size_t at)
{
    return at + 8 <= bytes.size && load_u32(bytes.data + at + 4) == NICKNAME_TAG &&
           load_u32(bytes.data + at) - 1 < MAX_RECIPIENT_PROPERTIES;
}

/* Returns the end of a footer that starts at `at`, or 0 if none does. */
static size_t footer_end(span bytes, size_t at)
{
    reader in = {bytes, at};
    read_sized(&in);
    uint64_t saved = read_u64(&in);
    bool is_plausible = is_plausible_save_time(saved) || (saved == 0 && reader_left(&in) == 0);
    return !in.problem && is_plausible ? in.at : 0;
}

/* Returns the end of the row, or 0 when it is not intact. A row often repeats its nickname, which
 * looks like the start of another row. So a row at an unexpected offset must have a weight. */
static size_t try_row(salvage_search *search, size_t at, bool is_expected)
{
    reader row = {search->bytes, at};
    bool has_weight = false;
    for (uint32_t left = read_u32(&row); left > 0 && !row.problem; left--) {
        uint32_t tag = read_u32(&row);
        has_weight |= tag == WEIGHT_TAG;
        if (!autocomplete_holds_type(tag_type(tag)) || tag == 0)
            reader_fail(&row, row.at, "no property");
        read_bytes(&row, 12);
        if (type_scalar_size(tag_type(tag)) < 0)
            read_value_data(&row, tag_type(tag));
    }
    size_t end = row.problem ? row.problem_at : row.at;
    salvage_spend(search, end - at);
    bool precedes_row_or_footer = starts_row(search->bytes, end) || footer_end(search->bytes, end);
    return !row.problem && (has_weight || (is_expected && precedes_row_or_footer)) ? end : 0;
}

static void report_gap(const salvage_search *search, size_t from, size_t to)
{
    job *job = search->job;
    reader row = {search->bytes, from};
    read_bytes(&row, 20);
    property nickname = {NICKNAME_TAG, 0, read_sized(&row)};
    const char *name = starts_row(search->bytes, from)
                           ? property_text(&search->context->codepage, job->arena, &nickname)
                           : NULL;
    salvage_report_gap(search, from, to, name);
}

salvaged autocomplete_salvage(document_context *context, span bytes)
{
    salvage_search search = salvage_search_new(context, bytes, "entry");
    bool has_header = bytes.size >= HEADER_SIZE && load_u32(bytes.data) == AUTOCOMPLETE_MAGIC;
    bool is_nk2 = bytes.size >= HEADER_SIZE && load_u32(bytes.data + 4) == NK2_VERSION;
    writer out = writer_in(context->job->arena);
    write_u32(&out, AUTOCOMPLETE_MAGIC);
    write_u32(&out, is_nk2 ? NK2_VERSION : STREAM_VERSION);
    write_u32(&out, has_header ? load_u32(bytes.data + 8) : is_nk2);
    write_u32(&out, 0);

    salvaged result = {.stated = has_header ? load_u32(bytes.data + 12) : 0};
    result.lost_version =
        !is_nk2 && (bytes.size < HEADER_SIZE || load_u32(bytes.data + 4) != STREAM_VERSION);
    size_t expected_at = has_header ? HEADER_SIZE : 0;
    size_t at = expected_at;
    size_t footer = 0;
    for (size_t gaps = 0; at < bytes.size && search.effort_left;) {
        size_t end = starts_row(bytes, at) ? try_row(&search, at, at == expected_at) : 0;
        if (end) {
            report_gap(&search, expected_at, at);
            gaps += at > expected_at;
            write_bytes(&out, span_of(bytes.data + at, end - at));
            result.count++;
            at = expected_at = end;
            continue;
        }
        /* The search must stop at the footer, because entries that the user deleted can follow it.
         * Junk can look like a footer, so one is accepted only where it is expected. */
        bool is_last = result.stated && result.count + gaps + 1 >= result.stated;
        bool may_be_footer =
            at == expected_at
                ? !starts_row(bytes, at) && (result.count || has_header)
                : is_last && span_starts_with(span_from(bytes, at), LITERAL("\0\0\0\0"));
        if (may_be_footer && (footer = footer_end(bytes, at)))
            break;
        at++;
    }
    report_gap(&search, expected_at, footer ? at : bytes.size);
    result.is_damaged = result.count < result.stated;
    store_u32(out.data + 12, (uint32_t)result.count);
    if (footer && at == expected_at) {
        write_bytes(&out, span_of(bytes.data + at, footer - at));
    } else {
        write_u32(&out, 0);
        write_u64(&out, FRESH_SAVE_TIME);
    }
    result.bytes = writer_bytes(&out);
    return result;
}
