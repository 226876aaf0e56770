/* Encodes one rule: its header, and its sections as one sequence of elements. */
#include "formats/rules/codec.h"
#include "formats/rules/oddities.h"

typedef struct rule_state {
    const node *next[SECTION_COUNT];
    uint32_t applies_to;
    span junk;
    size_t elements;
} rule_state;

static void encode_words(rules_encoder *state, const node *record, uint32_t number)
{
    const uint32_t usual[MOST_RULE_WORDS] = {0, number != 0, 0, number};
    const node *value = node_first(map_get(record, "state"));
    for (size_t i = 0; i < state->version->rule_words; i++, value = value ? value->next : NULL)
        write_u32(state->out, (uint32_t)node_integer(value, usual[i]));
}

static void encode_tag(rules_encoder *state)
{
    write_bytes(state->out, state->class_seen ? LATER_ELEMENT_TAG : FIRST_ELEMENT_TAG);
    state->class_seen = true;
}

static void encode_place(rules_encoder *state, rule_state *rule, int64_t place)
{
    encode_tag(state);
    rule->elements++;
    if (place < SECTION_COUNT) {
        encode_element(state, rule->next[place], (section)place);
        rule->next[place] = rule->next[place]->next;
        return;
    }
    bool is_marker = place == PLACE_MARKER;
    write_u32(state->out, is_marker ? MARKER_ID : APPLIES_TO_ID);
    write_u32(state->out, 1);
    write_u32(state->out, (uint32_t)junk_restore(&rule->junk, 0, 4));
    write_u32(state->out, is_marker ? (uint32_t)junk_restore(&rule->junk, 1, 4) : rule->applies_to);
}

static int64_t place_of(const node *text)
{
    return word_value(place_words, text, PLACE_MARKER);
}

/* The recorded order is usable only while it has exactly one place for each element in the text. */
static bool order_fits(const node *order, const node *rule)
{
    size_t counts[PLACE_COUNT] = {0};
    EACH (place, order)
        counts[place_of(place)]++;
    for (int section = 0; section < SECTION_COUNT; section++)
        if (counts[section] != node_count(map_get(rule, section_keys[section])))
            return false;
    return counts[PLACE_APPLIES_TO] || !map_get(rule, "applies-to");
}

static void encode_raw(rules_encoder *state, rule_state *rule, const node *raw)
{
    if (!state->version->wide)
        node_error(state->job, raw,
                   "Outlook %d cannot hold the unknown elements under `raw`; delete this rule, or "
                   "convert to 2002 or later",
                   version_label(state->version));
    else if (map_bytes(raw, "data").size < 8 || map_integer(raw, "elements", 0) == 0)
        node_error(state->job, raw, "`raw` is damaged; restore it, or delete the rule");
    encode_tag(state);
    write_bytes(state->out, map_bytes(raw, "data"));
    rule->elements += (size_t)map_integer(raw, "elements", 0);
}

static void warn_of_repeats(job *job, const node *elements)
{
    /* There are fewer than 100 kinds of element, so a longer list has a repeat among its first
     * 100. */
    size_t checked = 0;
    for (const node *element = node_first(elements); element && checked++ < 100;
         element = element->next) {
        const char *key = choice_key(element);
        const node *first = elements->first;
        while (first != element && !text_equal(choice_key(first), key))
            first = first->next;
        if (key && first != element && !text_equal(key, UNKNOWN_ELEMENT_KEY))
            node_warning(job, element,
                         "`%s` stands twice here, which Outlook never writes; join them into one",
                         key);
    }
}

static size_t encode_elements(rules_encoder *state, const node *text, const node *order)
{
    rule_state rule = {.junk = state->junk};
    rule.applies_to = rule_applies_to(text);
    for (int section = 0; section < SECTION_COUNT; section++) {
        const node *elements = map_get(text, section_keys[section]);
        warn_of_repeats(state->job, elements);
        if (section == SECTION_WHEN && node_is(elements, NODE_LIST) && !elements->count)
            node_warning(
                state->job, elements,
                "`when` is empty, so the rule acts on all mail; delete the key if that is meant");
        rule.next[section] = node_first(elements);
    }
    if (order && order_fits(order, text)) {
        EACH (place, order)
            encode_place(state, &rule, place_of(place));
    } else {
        encode_place(state, &rule, PLACE_APPLIES_TO);
        encode_place(state, &rule, PLACE_MARKER);
        for (int section = 0; section < SECTION_COUNT; section++)
            while (rule.next[section])
                encode_place(state, &rule, section);
    }
    const node *raw = map_get(text, "raw");
    if (raw)
        encode_raw(state, &rule, raw);
    if (rule.elements > UINT16_MAX)
        node_error(state->job, text, "a rule holds at most 65535 elements; split this one");
    return rule.elements;
}

void encode_rule(rules_encoder *state, const node *rule, const exact_item *item, uint32_t number)
{
    writer *out = state->out;
    bool wide = state->version->wide;
    const node *record = item->record;
    const node *unedited_record = exact_unchanged(item) ? record : NULL;
    arena_reset(state->scratch);
    state->rule_edited = !unedited_record;
    if (!unedited_record && !state->context->proof)
        warn_of_oddities(state->job, rule, state->version->year);
    state->parts = exact_queue(state->scratch, map_get(record, "parts"));
    state->junk = junk_load(state->scratch, unedited_record);

    if (wide)
        write_u32(out, (uint32_t)map_integer(record, "signature", state->version->signature));
    encode_string(state, map_text(rule, "name", ""), wide, map_get(rule, "name"));
    encode_flag(state, map_boolean(rule, "enabled", true));
    encode_words(state, record, number);
    if (wide)
        write_u32(out, 0);
    size_t start = out->size;
    write_u16(out, 0);
    size_t elements = encode_elements(state, rule, map_get(record, "order"));
    store_u16(out->data + start, (uint16_t)elements);
    if (wide)
        store_u32(out->data + start - 4,
                  (uint32_t)(out->size - start) +
                      (uint32_t)map_integer(unedited_record, "size-error", 0));
}
