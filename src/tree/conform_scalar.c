/* The field's type decides what a scalar means, not the syntax that it came in. */
#include "base/dates.h"
#include "base/encodings.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "tree/conform.h"

void conform_reject(job *job, node *item, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!(item->flags & NODE_FAULTY))
        job_vreport(job, SEVERITY_ERROR, item->at, format, arguments);
    va_end(arguments);
    node_replace(item, &(node){.kind = NODE_EMPTY, .flags = NODE_FAULTY});
}

/* U+2018 to U+201F, which word processors put for straight quotes. */
static bool starts_with_curly_quote(const char *text)
{
    const uint8_t *bytes = (const uint8_t *)text;
    return bytes[0] == 0xE2 && bytes[1] == 0x80 && bytes[2] >= 0x98 && bytes[2] <= 0x9F;
}

const char *curly_quote_hint(const char *text)
{
    return starts_with_curly_quote(text) ? " (curly quotes do not quote: type straight ones)" : "";
}

static void reject_value(job *job, node *item, const char *label, const char *wanted)
{
    const char *text = scalar_text(job->arena, item);
    conform_reject(job, item, "`%s` takes %s, not '%s'%s", label, wanted,
                   text_excerpt(job->arena, text), curly_quote_hint(text));
}

static bool take_integer(arena *arena, const node *item, int64_t *value)
{
    const char *text = node_text(item, "");
    *value = node_integer(item, 0);
    if (item->kind == NODE_INTEGER || parse_integer(text, value))
        return true;
    /* Tools that keep every number as a real write 15.0, so that is accepted. More zeros are not,
     * since 15.000 may mean fifteen thousand. */
    const char *point = strchr(text, '.');
    return text_equal(point, ".0") &&
           parse_integer(arena_text(arena, span_of(text, (size_t)(point - text))), value);
}

/* Warns where YAML reads unquoted text in a way that its author probably did not mean. */
static void warn_of_missing_quotes(job *job, const node *item)
{
    if (item->flags & NODE_BEFORE_HASH)
        node_warning(
            job, item,
            "'%s' ends here, as # starts a comment; quote the text if the # belongs to it, "
            "or put a space after the #",
            text_excerpt(job->arena, item->text));
    else if (item->flags & NODE_UNQUOTED && starts_with_curly_quote(item->text))
        node_warning(job, item,
                     "the curly quotes in %s count as part of the text; type straight quotes "
                     "instead, or around it if they are meant",
                     text_excerpt(job->arena, item->text));
    else if (item->flags & NODE_UNQUOTED &&
             (text_equal(item->text, "null") || text_equal(item->text, "~")))
        node_warning(job, item, "%s is read as that text; quote it if that is meant, or delete it",
                     item->text);
}

static void conform_text(job *job, node *item)
{
    if (item->kind != NODE_TEXT)
        node_set_text(item, scalar_text(job->arena, item));
    else if (item->flags)
        warn_of_missing_quotes(job, item);
    item->flags = 0;
}

static void conform_integer(job *job, node *item, const shape *shape, const char *label)
{
    int64_t value;
    if (take_integer(job->arena, item, &value) && value >= shape->min && value <= shape->max)
        node_replace(
            item,
            &(node){.kind = NODE_INTEGER, .number = value, .flags = shape->hex ? NODE_HEX : 0});
    else
        reject_value(job, item, label,
                     arena_printf(job->arena, "a whole number from %lld to %lld",
                                  (long long)shape->min, (long long)shape->max));
}

static void conform_boolean(job *job, node *item, const char *label)
{
    bool value;
    if (item->kind == NODE_BOOLEAN)
        return;
    if (parse_boolean(scalar_text(job->arena, item), &value))
        node_replace(item, &(node){.kind = NODE_BOOLEAN, .number = value});
    else
        reject_value(job, item, label, "true or false");
}

static void conform_word(job *job, node *item, const shape *shape, const char *label)
{
    const char *typed = scalar_text(job->arena, item);
    for (const word *known = shape->words; known->text; known++) {
        if (same_key_loosely(typed, known->text) || (shape->abbreviates && strlen(typed) >= 3 &&
                                                     text_starts_any_case(known->text, typed))) {
            node_set_text(item, word_for(shape->words, known->value));
            return;
        }
    }
    int64_t value;
    if (shape->max > shape->min && take_integer(job->arena, item, &value) && value >= shape->min &&
        value <= shape->max) {
        node_replace(item, word_new(job->arena, shape->words, value));
        return;
    }
    guess best = guess_for(typed);
    writer all = writer_in(job->arena);
    for (const word *known = shape->words; known->text; known++) {
        guess_offer(&best, known->text);
        write_printf(&all, "%s%s", all.size ? ", " : "one of ", known->text);
    }
    if (guess_is_close(&best) && !*curly_quote_hint(typed))
        conform_reject(job, item, "`%s` cannot be '%s'; did you mean `%s`?", label,
                       text_excerpt(job->arena, typed), best.nearest);
    else
        reject_value(job, item, label, writer_text(&all));
}

static void conform_bytes(job *job, const asset_source *assets, node *item, shape_kind kind,
                          const char *label)
{
    span bytes = node_bytes(item);
    const char *problem;
    if (kind == SHAPE_BASE64 && text_starts_any_case(node_text(item, ""), ASSET_PREFIX)) {
        if (!asset_read(assets, item->text, &bytes, &problem)) {
            conform_reject(job, item, "%s: %s", text_excerpt(job->arena, item->text), problem);
            return;
        }
    } else if (item->kind != NODE_BYTES) {
        const char *text = scalar_text(job->arena, item);
        bool valid = kind == SHAPE_GUID  ? parse_guid(job->arena, text, &bytes)
                     : kind == SHAPE_HEX ? parse_hex(job->arena, span_of_text(text), &bytes)
                                         : parse_base64(job->arena, span_of_text(text), &bytes);
        if (!valid) {
            reject_value(job, item, label,
                         kind == SHAPE_GUID  ? "a GUID such as 00020329-0000-0000-C000-000000000046"
                         : kind == SHAPE_HEX ? "pairs of hexadecimal digits"
                                             : "base64");
            return;
        }
    }
    node_replace(item, &(node){.kind = NODE_BYTES, .data = bytes.data, .size = bytes.size});
    item->flags = kind == SHAPE_GUID ? NODE_GUID : kind == SHAPE_HEX ? NODE_HEX : 0;
}

static void conform_date(job *job, node *item, const char *label)
{
    const char *text = scalar_text(job->arena, item);
    uint64_t bits;
    if (text_starts_any_case(text, "0x") && parse_real(text, 8, &bits)) {
        node_set_text(item, text);
        return;
    }
    moment when;
    date_verdict verdict = parse_moment(text, &when);
    if (verdict == DATE_AMBIGUOUS)
        conform_reject(job, item,
                       "the date '%s' is ambiguous, as countries order day, month and year "
                       "differently; write it as year-month-day, such as 2024-12-31",
                       text_excerpt(job->arena, text));
    else if (verdict == DATE_INVALID || when.utc || when.ticks)
        reject_value(job, item, label,
                     "a date such as 2024-12-31 or 2024-12-31T17:00:00, without a time zone");
    else
        node_set_text(item, moment_to_text(job->arena, when));
}

static void conform_time(job *job, node *item, const char *label)
{
    int32_t second;
    if (parse_time_of_day(scalar_text(job->arena, item), &second))
        node_set_text(item, time_of_day_to_text(job->arena, second));
    else
        reject_value(job, item, label, "a time of day such as \"08:30\"");
}

bool value_looks_typed(const char *text)
{
    int64_t unused;
    const char *digits = text + (text[0] == '-');
    return text_equal_any_case(text, "true") || text_equal_any_case(text, "false") ||
           text_equal(text, "0") ||
           (digits[0] >= '1' && digits[0] <= '9' && parse_integer(text, &unused));
}

static void conform_value(job *job, node *item)
{
    if (!(item->flags & NODE_UNQUOTED))
        return;
    if (!value_looks_typed(item->text)) {
        warn_of_missing_quotes(job, item);
        item->flags = NODE_UNQUOTED;
        return;
    }
    /* `True` stays unquoted text, since a boolean would not give that spelling back. */
    if (strpbrk(item->text, "TRUEFALS"))
        return;
    node typed = {.kind = NODE_INTEGER};
    if (!parse_integer(item->text, &typed.number))
        typed = (node){.kind = NODE_BOOLEAN, .number = item->text[0] == 't'};
    node_replace(item, &typed);
}

void conform_scalar(job *job, const asset_source *assets, node *item, const shape *shape,
                    const char *label)
{
    if (item->kind == NODE_EMPTY && item->flags & NODE_JSON) {
        conform_reject(job, item, "`%s` cannot be null; give it a value, or delete it", label);
    } else if (item->kind == NODE_EMPTY) {
        conform_reject(job, item,
                       "a value of `%s` is missing; quote one that is empty or starts with # or &",
                       label);
    } else if (item->kind >= NODE_LIST) {
        conform_reject(job, item, "`%s` takes a single value here, but this is a %s", label,
                       item->kind == NODE_LIST
                           ? "list; quote text that starts with [ or -"
                           : "mapping; quote text that starts with { or has a colon in it");
    } else if (shape->kind == SHAPE_TEXT) {
        conform_text(job, item);
    } else if (shape->kind == SHAPE_INTEGER) {
        conform_integer(job, item, shape, label);
    } else if (shape->kind == SHAPE_BOOLEAN) {
        conform_boolean(job, item, label);
    } else if (shape->kind == SHAPE_WORD) {
        conform_word(job, item, shape, label);
    } else if (shape->kind == SHAPE_DATE) {
        conform_date(job, item, label);
    } else if (shape->kind == SHAPE_TIME) {
        conform_time(job, item, label);
    } else if (shape->kind == SHAPE_VALUE) {
        conform_value(job, item);
    } else {
        conform_bytes(job, assets, item, shape->kind, label);
    }
}
