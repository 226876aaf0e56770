/* Finds the whole rules in a damaged file, wherever they lie, and makes a sound file of them. */
#include "formats/salvage.h"
#include "base/codepage.h"
#include "formats/rules/codec.h"

typedef struct rule_start {
    span name;
    size_t tag_at, tag_size;
} rule_start;

typedef struct search {
    salvage_search file;
    const rules_version *version;
    rules_decoder trial; /* only tells whether a rule can be read */
} search;

static bool has_control_character(span name)
{
    for (size_t i = 0; i < name.size; i++)
        if (name.data[i] < ' ')
            return true;
    return false;
}

/* Where a rule `is_due`, its header may be odd; elsewhere it must be an ordinary one. */
static bool starts_rule(const search *in, size_t at, bool is_due, rule_start *start)
{
    const rules_version *version = in->version;
    reader header = reader_of(span_from(in->file.bytes, at));
    uint8_t signature[4];
    store_u32(signature, version->wide ? read_u32(&header) & 0xFFFFFF : 0);
    if (version->wide && !is_due && !version_of_file(span_of(signature, sizeof signature))->wide)
        return false;
    start->name = read_string_bytes(&header, version->wide);
    read_bytes(&header, 4 * (1 + version->rule_words + version->wide) + 2);
    span rest = span_from(header.bytes, header.at);
    span tag = span_starts_with(rest, LATER_ELEMENT_TAG) ? LATER_ELEMENT_TAG : FIRST_ELEMENT_TAG;
    start->tag_at = at + header.at;
    start->tag_size = tag.size;
    if (header.problem || !span_starts_with(rest, tag))
        return false;
    return is_due || (span_starts_with(span_from(rest, tag.size), LITERAL("\x90\1\0\0\1\0\0\0")) &&
                      (version->wide || (start->name.size && !has_control_character(start->name))));
}

static bool is_footer(const search *in, size_t at)
{
    reader footer = reader_of(span_from(in->file.bytes, at));
    if (in->version->has_frame)
        read_bytes(&footer, ((size_t)read_count(&footer, 1) << in->version->wide) + 16);
    return !footer.problem && reader_left(&footer) == 0;
}

/* The end of the rule, or 0 when it is not whole. */
static size_t try_rule(search *in, size_t at, const rule_start *start)
{
    rules_decoder *trial = &in->trial;
    trial->in = (reader){in->file.bytes, at};
    trial->class_seen = start->tag_size == LATER_ELEMENT_TAG.size;
    exact_item item;
    const char *name;
    job_state mark = job_mark(in->file.work);
    const node *rule = decode_rule(trial, &item, &name);
    job_rewind(in->file.work, mark);
    size_t end = rule ? trial->in.at : trial->in.problem_at;
    salvage_spend(&in->file, end - at);
    if (!rule)
        return 0;
    /* Either may be the damage itself, and then the rule's end is wrong too. */
    rule_start next;
    bool is_suspect = map_get(rule, "raw") || map_get(item.record, "size-error");
    return !is_suspect || starts_rule(in, end, false, &next) || is_footer(in, end) ? end : 0;
}

static void copy_rule(const search *in, size_t at, size_t end, const rule_start *start,
                      bool is_first, writer *out)
{
    span tag = is_first ? FIRST_ELEMENT_TAG : LATER_ELEMENT_TAG;
    write_bytes(out, span_of(in->file.bytes.data + at, start->tag_at - at));
    size_t count_at = out->size - 2;
    write_bytes(out, tag);
    write_bytes(out, span_from(span_of(in->file.bytes.data, end), start->tag_at + start->tag_size));
    if (in->version->wide)
        store_u32(out->data + count_at - 4, (uint32_t)(out->size - count_at));
}

static void report_gap(const search *in, size_t from, size_t to)
{
    job *work = in->file.work;
    rule_start start;
    const char *name = starts_rule(in, from, true, &start)
                           ? text_from_string(work, work->pool, start.name, in->version->wide)
                           : NULL;
    salvage_report_gap(&in->file, from, to, name);
}

/* Returns the end of the last rule. */
static size_t copy_rules(search *in, size_t first, writer *out, size_t *count)
{
    size_t due = first;
    for (size_t at = first;
         at < in->file.bytes.size && in->file.effort_left && *count < UINT16_MAX;) {
        rule_start start;
        size_t end = starts_rule(in, at, at == due, &start) ? try_rule(in, at, &start) : 0;
        if (!end) {
            at++;
            continue;
        }
        report_gap(in, due, at);
        copy_rule(in, at, end, &start, (*count)++ == 0, out);
        at = due = end;
    }
    return due;
}

static salvaged salvage_as(job *work, span bytes, const rules_version *version, bool has_header)
{
    search in = {salvage_search_new(work, bytes, "rule", "rules"), version,
                 rules_decoder_new(work, bytes, version)};
    node *empty = map_new(work->pool);
    map_put_integer(work->pool, empty, "outlook", version_label(version));
    writer fresh = writer_in(work->pool);
    rules_encode(work, empty, &fresh);
    size_t count_at = version->has_frame ? 4 * (1 + version->wide + version->header_words) : 0;
    has_header = has_header && bytes.size >= count_at + 2;

    writer out = writer_in(work->pool);
    write_bytes(&out, span_of(has_header ? bytes.data : fresh.data, count_at));
    write_u16(&out, 0);
    salvaged result = {.stated = has_header ? load_u16(bytes.data + count_at) : 0};
    size_t end = copy_rules(&in, has_header ? count_at + 2 : 0, &out, &result.count);
    store_u16(out.data + count_at, (uint16_t)result.count);
    bool has_footer = is_footer(&in, end);
    write_bytes(&out,
                has_footer ? span_from(bytes, end) : span_from(writer_bytes(&fresh), count_at + 2));
    if (!has_footer)
        report_gap(&in, end, bytes.size);
    result.bytes = writer_bytes(&out);
    return result;
}

salvaged rules_salvage(job *work, span bytes)
{
    /* One year for each layout of a rule, in case the signature is what is damaged. */
    static const int years[] = {2016, 2000, 1997};
    job_state mark = job_mark(work);
    salvaged result = {0};
    if (rules_format.detect(work, bytes))
        result = salvage_as(work, bytes, version_of_file(bytes), true);
    for (size_t i = 0; i < COUNT_OF(years) && !result.count; i++) {
        job_rewind(work, mark);
        result = salvage_as(work, bytes, version_for_year(years[i], false), false);
    }
    return result;
}
