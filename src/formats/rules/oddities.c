/* What Outlook's dialog would refuse. slips.c has the typing slips. */
#include "formats/rules/oddities.h"

#include "base/unicode.h"
#include "formats/rules/codec.h"

enum {
    LONGEST_RULE_NAME = 255
};

static void warn_of_length(job *job, const node *text, const char *label, uint32_t most)
{
    if (!node_is(text, NODE_TEXT) || text->size <= most)
        return;
    size_t length = 0;
    for (const char *rest = text->text; *rest;)
        length += text_next(&rest) > 0xFFFF ? 2 : 1;
    if (length > most)
        node_warning(job, text, "`%s` has %zu characters, and Outlook allows %u; shorten it", label,
                     length, (unsigned)most);
}

static void warn_of_unknown_word(job *job, const node *value, const char *label, const word *words)
{
    writer known = writer_in(job->arena);
    for (; words->text; words++)
        write_printf(&known, "%s%s", known.size ? ", " : "", words->text);
    node_warning(job, value, "Outlook has no value %lld for `%s`; use one of %s",
                 (long long)value->number, label, writer_text(&known));
}

static void warn_of_part(job *job, const element_kind *kind, const part *part, const node *value)
{
    const char *label = part->key ? part->key : kind->text.key;
    if (part->type == PART_WORD && node_is(value, NODE_INTEGER))
        warn_of_unknown_word(job, value, label, part->words);
    else if (part->most && node_integer(value, 0) > part->most)
        node_warning(job, value, "`%s` is %lld, and Outlook allows at most %u; lower it", label,
                     (long long)value->number, (unsigned)part->most);
    else if (part->most)
        warn_of_length(job, value, label, part->most);
}

static void warn_of_item(job *job, const element_kind *kind, const node *item)
{
    /* The rule has only the key of a table's entry, which stands for its name. */
    bool is_key = kind->items->table != NOT_BOUND;
    for (const part *part = kind->items->parts; part->type != PART_END; part++) {
        if (is_key ? text_equal(part->key, "name") : !part->key)
            warn_of_part(job, kind, part, item);
        else if (!is_key)
            warn_of_part(job, kind, part, map_get(item, part->key));
    }
}

static void warn_of_value(job *job, const element_kind *kind, const node *value, int year)
{
    value_type type = kind->items->type;
    if (!kind->items->repeats)
        warn_of_item(job, kind, value);
    EACH (item, kind->items->repeats ? value : NULL)
        warn_of_item(job, kind, item);
    if (type == VALUE_WORDS || type == VALUE_PEOPLE || type == VALUE_CATEGORIES)
        EACH (term, value)
            if (term->kind == NODE_TEXT)
                warn_of_slips(job, kind, term);

    bool is_blank = type == VALUE_TEXT ? node_is(value, NODE_TEXT) && !value->size
                                       : (type == VALUE_RANGE || type == VALUE_DATE_SPAN) &&
                                             node_is(value, NODE_MAP) && !value->count;
    if (is_blank)
        node_warning(job, value, "`%s` is empty; fill it in, or delete it", kind->text.key);
    if (is_too_long_a_list(kind, value, year))
        node_warning(job, value,
                     "Outlook 97 and 98 hold one item in `%s`; make a rule for each, or convert to "
                     "2000 or later",
                     kind->text.key);
}

static bool has_element(const node *rule, const element_kind *wanted)
{
    EACH (element, map_get(rule, section_keys[section_of_id(wanted->id)]))
        if (element->flags & NODE_FAULTY || text_equal(choice_key(element), wanted->text.key))
            return true;
    /* What cannot be read may hold it. */
    return map_get(rule, "raw") != NULL;
}

static void warn_of_missing_companion(job *job, const node *rule, const node *element,
                                      const element_kind *kind)
{
    const element_kind *needed = element_by_key(kind->needs);
    if (!has_element(rule, needed))
        node_warning(job, element,
                     "Outlook always adds `%s` to a rule that has `%s`; add it under `%s`",
                     needed->text.key, kind->text.key, section_keys[section_of_id(needed->id)]);
}

static void warn_of_direction(job *job, const node *element, const element_kind *kind,
                              uint32_t applies_to)
{
    if (applies_to == SENT_MAIL && kind->direction == RECEIVED_MAIL)
        node_warning(job, element,
                     "Outlook offers `%s` only for received mail, and this rule is for sent mail; "
                     "delete it, or delete `applies-to`",
                     kind->text.key);
    else if (applies_to == RECEIVED_MAIL && kind->direction == SENT_MAIL)
        node_warning(job, element,
                     "Outlook offers `%s` only for sent mail, and this rule is for received mail; "
                     "delete it, or add `applies-to: sent`",
                     kind->text.key);
}

void warn_of_oddities(job *job, const node *rule, int year)
{
    const node *name = map_get(rule, "name");
    if (node_is(name, NODE_TEXT) && !name->size)
        node_warning(job, name, "the rule's name is empty; give it one");
    warn_of_length(job, name, "name", LONGEST_RULE_NAME);
    const node *applies_to = map_get(rule, "applies-to");
    if (node_is(applies_to, NODE_INTEGER))
        warn_of_unknown_word(job, applies_to, "applies-to", applies_to_words);
    bool has_direction = !applies_to || !(applies_to->flags & NODE_FAULTY);

    for (int section = 0; section < SECTION_COUNT; section++) {
        /* Each search is a pass over a list, so a kind that repeats is looked at only once. */
        const element_kind *accompanied = NULL;
        EACH (element, map_get(rule, section_keys[section])) {
            const element_kind *kind = element_kind_of(element);
            if (!kind)
                continue;
            if (has_direction)
                warn_of_direction(job, element, kind, rule_applies_to(rule));
            if (kind->needs && !(accompanied && text_equal(accompanied->needs, kind->needs))) {
                warn_of_missing_companion(job, rule, element, kind);
                accompanied = kind;
            }
            if (kind->items)
                warn_of_value(job, kind, choice_value(element), year);
        }
    }
}

bool has_oddities(job *job, const node *rule, int year)
{
    job_state mark = job_mark(job);
    warn_of_oddities(job, rule, year);
    bool has_any = job->diagnostics.count > mark.diagnostic_count;
    job_rewind(job, mark);
    return has_any;
}
