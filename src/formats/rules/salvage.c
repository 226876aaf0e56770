/* Finds the intact rules anywhere in a damaged file, and makes a valid file of them. */
#include "formats/salvage.h"

#include "base/codepage.h"
#include "base/unicode.h"
#include "formats/rules/codec.h"

#define OPENING_ELEMENT LITERAL("\x90\1\0\0\1\0\0\0")

enum {
    LARGEST_USUAL_NUMBER = 0xFFFFFF,
    ZEROS_OF_DAMAGE = 40 /* more in a row than a known element ends with */
};

/* How much some bytes look like a rule's header. An odd header is accepted where a rule is expected
 * to start. Anywhere else, only an ordinary one can be told from random bytes. */
typedef enum header_verdict {
    NO_HEADER,
    BEGUN_HEADER, /* cut off, or damaged after a good start */
    ODD_HEADER,
    ORDINARY_HEADER
} header_verdict;

typedef struct rule_start {
    header_verdict verdict;
    size_t at, tag_at, tag_size;
    span name;
} rule_start;

typedef struct search {
    salvage_search file;
    const rules_version *version;
    rules_decoder trial; /* only tells whether a rule can be read */
    salvaged result;
    size_t lost;      /* the least number of rules that were in the gaps */
    const char *name; /* of the rule just found */
    bool is_doubtful; /* nothing confirms where that rule ends */
} search;

static bool has_control_byte(span name)
{
    for (size_t i = 0; i < name.size; i++)
        if (name.data[i] < ' ')
            return true;
    return false;
}

static bool has_run_of_zeros(span bytes)
{
    size_t run = 0;
    for (size_t i = 0; i < bytes.size && run < ZEROS_OF_DAMAGE; i++)
        run = bytes.data[i] ? 0 : run + 1;
    return run == ZEROS_OF_DAMAGE;
}

static const rules_version *version_of_rule(span rule)
{
    uint8_t signature[4];
    store_u32(signature, rule.size >= 4 ? load_u32(rule.data) & 0xFFFFFF : 0);
    return version_of_file(span_of(signature, sizeof signature));
}

static rule_start start_at(const search *search, size_t at)
{
    const rules_version *version = search->version;
    reader header = reader_of(span_from(search->file.bytes, at));
    read_bytes(&header, version->wide ? 4 : 0);
    rule_start start = {.at = at, .name = read_string_bytes(&header, version->wide)};
    read_bytes(&header, 4 * (1 + version->rule_words + version->wide) + 2);
    span rest = span_from(header.bytes, header.at);
    span tag = span_starts_with(rest, LATER_ELEMENT_TAG) ? LATER_ELEMENT_TAG : FIRST_ELEMENT_TAG;
    start.tag_at = at + header.at;
    start.tag_size = tag.size;
    bool begins_well = version->wide ? version_of_rule(header.bytes)->wide
                                     : start.name.size && !has_control_byte(start.name);
    if (header.problem || !span_starts_with(rest, tag))
        start.verdict =
            begins_well || rest.size < LATER_ELEMENT_TAG.size ? BEGUN_HEADER : NO_HEADER;
    else if (begins_well && span_starts_with(span_from(rest, tag.size), OPENING_ELEMENT))
        start.verdict = ORDINARY_HEADER;
    else
        start.verdict = ODD_HEADER;
    return start;
}

/* Returns the end of a footer that starts at `at`, or 0 if none fits there. */
static size_t footer_end(const search *search, size_t at)
{
    reader footer = {search->file.bytes, at};
    if (search->version->has_frame)
        read_bytes(&footer, ((size_t)read_count(&footer, 1) << search->version->wide) + 16);
    return footer.problem ? 0 : footer.at;
}

/* Whether another rule starts inside this one, as happens when a length is damaged. In 8-bit files
 * a character can be mistaken for a name's length, so a header also seems to start just before and
 * inside its name. Those false starts share the real header's tag, and are ignored. */
static bool covers_another(const search *search, const rule_start *own, const rule_start *next)
{
    for (size_t at = own->at + 1; at < next->at; at++) {
        rule_start inner = start_at(search, at);
        if (inner.verdict == ORDINARY_HEADER &&
            !(inner.tag_at == own->tag_at && own->verdict == ORDINARY_HEADER) &&
            !(inner.tag_at == next->tag_at && next->verdict >= ODD_HEADER))
            return true;
    }
    return false;
}

/* Whether the value looks like the result of decoding zeroed or shifted bytes. */
static bool has_odd_value(const node *value)
{
    EACH (child, value)
        if (has_odd_value(child))
            return true;
    const char *text = node_text(value, "any");
    return !*text || strstr(text, "{U+00") || text_equal(text, NOBODY) ||
           (node_is(value, NODE_LIST) && !value->count) ||
           (node_is(value, NODE_INTEGER) && value->number > LARGEST_USUAL_NUMBER) ||
           text_equal(value->key, "raw") || text_equal(value->key, UNKNOWN_ELEMENT_KEY);
}

/* Returns the end of the rule, or 0 when it is not intact. */
static size_t try_rule(search *search, const rule_start *start)
{
    rules_decoder *trial = &search->trial;
    trial->in = (reader){search->file.bytes, start->at};
    trial->class_seen = start->tag_size == LATER_ELEMENT_TAG.size;
    exact_item item;
    job_state mark = job_mark(search->file.job);
    const node *rule = decode_rule(trial, &item, &search->name);
    job_rewind(search->file.job, mark);
    size_t end = rule ? trial->in.at : trial->in.problem_at;
    salvage_spend(&search->file, end - start->at);
    rule_start next = start_at(search, end);
    if (!rule || covers_another(search, start, &next) ||
        has_run_of_zeros(map_bytes(map_get(rule, "raw"), "data")))
        return 0;
    search->is_doubtful = false;
    if (next.verdict >= ODD_HEADER || footer_end(search, end) == search->file.bytes.size)
        return end;
    /* Intact rules can have odd values too, but in a rule just before damage they are more likely
     * part of that damage. */
    span last_bytes = span_from(span_of(search->file.bytes.data, end),
                                end > ZEROS_OF_DAMAGE ? end - ZEROS_OF_DAMAGE : 0);
    bool is_odd =
        start->verdict != ORDINARY_HEADER || has_odd_value(rule) || has_run_of_zeros(last_bytes);
    bool goes_on = span_starts_with(span_from(search->file.bytes, end), LATER_ELEMENT_TAG);
    if (goes_on || map_get(item.record, "size-error") || (is_odd && next.verdict == NO_HEADER))
        return 0;
    search->is_doubtful = next.verdict == NO_HEADER;
    return end;
}

static void copy_rule(search *search, const rule_start *start, size_t end, writer *out)
{
    span bytes = span_of(search->file.bytes.data, end);
    write_bytes(out, span_of(bytes.data + start->at, start->tag_at - start->at));
    size_t count_at = out->size - 2;
    write_bytes(out, search->result.count++ ? LATER_ELEMENT_TAG : FIRST_ELEMENT_TAG);
    write_bytes(out, span_from(bytes, start->tag_at + start->tag_size));
    if (search->version->wide)
        store_u32(out->data + count_at - 4, (uint32_t)(out->size - count_at));
}

/* Splits the gap at each surviving rule header, so that the warnings can name the lost rules. */
static void report_gap(search *search, size_t from, size_t to)
{
    job *job = search->file.job;
    rule_start lost = start_at(search, from);
    for (size_t at = from + 1; at <= to; at++) {
        rule_start next = start_at(search, at);
        bool is_named = lost.verdict >= ODD_HEADER;
        if (at < to &&
            (next.verdict != ORDINARY_HEADER || (is_named && next.tag_at == lost.tag_at)))
            continue;
        salvage_report_gap(&search->file, lost.at, at,
                           is_named ? text_from_string(&search->file.context->codepage, job->arena,
                                                       lost.name, search->version->wide)
                                    : NULL);
        search->lost++;
        lost = next;
    }
}

/* The search must stop at the footer, because rules that the user deleted can follow it. */
static bool is_last_rule(const search *search, size_t end)
{
    return search->version->has_frame &&
           search->result.count + search->lost == search->result.stated &&
           start_at(search, end).verdict < ODD_HEADER && footer_end(search, end);
}

static void warn_of_kept_rule(const search *search, size_t at)
{
    const char *doubt = NULL;
    if (search->lost && search->result.stated &&
        search->result.count + search->lost > search->result.stated)
        doubt = "it may be one that was deleted; check that you want it";
    else if (search->is_doubtful)
        doubt = "the damage may begin inside it; check its last values";
    if (doubt)
        job_report_offset(search->file.job, SEVERITY_WARNING, at, "the rule '%s' is kept, but %s",
                          text_excerpt(search->file.job->arena, search->name), doubt);
}

/* Returns the end of the last rule. */
static size_t copy_rules(search *search, size_t first, writer *out)
{
    size_t expected_at = first;
    for (size_t at = first; at < search->file.bytes.size && search->file.effort_left &&
                            search->result.count < UINT16_MAX;) {
        rule_start start = start_at(search, at);
        size_t end = start.verdict >= (at == expected_at ? ODD_HEADER : ORDINARY_HEADER)
                         ? try_rule(search, &start)
                         : 0;
        if (!end) {
            at++;
            continue;
        }
        report_gap(search, expected_at, at);
        search->result.is_damaged |= at > expected_at;
        const rules_version *own = version_of_rule(span_from(search->file.bytes, at));
        if (search->result.lost_version && !search->result.count && search->version->wide &&
            own->wide)
            search->version = own;
        copy_rule(search, &start, end, out);
        warn_of_kept_rule(search, at);
        at = expected_at = end;
        if (is_last_rule(search, end))
            break;
    }
    return expected_at;
}

static span file_without_rules(document_context *context, const rules_version *version)
{
    job *job = context->job;
    node *empty = map_new(job->arena);
    map_put_integer(job->arena, empty, "outlook", version_label(version));
    writer fresh = writer_in(job->arena);
    rules_encode(context, empty, &fresh);
    return writer_bytes(&fresh);
}

/* In the Unicode versions a rule starts with the same signature as the file. So what looks like the
 * file's header may be a rule, if the real header is lost. */
static bool header_fits(const search *search, size_t size)
{
    for (size_t at = 0; at < size && search->version->wide; at++)
        if (start_at(search, at).verdict == ORDINARY_HEADER)
            return false;
    return search->file.bytes.size >= size;
}

static salvaged salvage_as(document_context *context, span bytes, const rules_version *version,
                           bool has_header)
{
    search search = {salvage_search_new(context, bytes, "rule"), version,
                     rules_decoder_new(context, bytes, version)};
    size_t count_at = version->has_frame ? 4 * (1 + version->wide + version->header_words) : 0;
    has_header = has_header && header_fits(&search, count_at + 2);
    search.result.lost_version = !has_header;
    search.result.stated = has_header ? load_u16(bytes.data + count_at) : 0;
    writer out = writer_in(context->job->arena);
    write_space(&out, count_at + 2);
    size_t end = copy_rules(&search, has_header ? count_at + 2 : 0, &out);

    span fresh = file_without_rules(context, search.version);
    memcpy(out.data, has_header ? bytes.data : fresh.data, count_at);
    store_u16(out.data + count_at, (uint16_t)search.result.count);
    bool has_footer = footer_end(&search, end) == bytes.size;
    write_bytes(&out, has_footer ? span_from(bytes, end) : span_from(fresh, count_at + 2));
    if (!has_footer)
        report_gap(&search, end, bytes.size);
    search.result.is_damaged |= search.result.count < search.result.stated;
    search.result.bytes = writer_bytes(&out);
    return search.result;
}

salvaged rules_salvage(document_context *context, span bytes)
{
    job *job = context->job;
    /* The signature may be damaged, so one version is tried for each structure that a rule can
     * have. */
    static const int years[] = {2016, 2000, 1997};
    job_state mark = job_mark(job);
    salvaged result = {0};
    if (rules_format.detect(context, bytes))
        result = salvage_as(context, bytes, version_of_file(bytes), true);
    bool is_damaged = result.is_damaged;
    for (size_t i = 0; i < COUNT_OF(years) && !result.count; i++) {
        job_rewind(job, mark);
        result = salvage_as(context, bytes, version_for_year(years[i], false), false);
    }
    result.is_damaged |= is_damaged;
    return result;
}
