/* Decodes one rule: its header, and its elements, which are sorted into sections. */
#include "base/unicode.h"
#include "formats/rules/codec.h"
#include "formats/rules/oddities.h"

typedef struct rule_state {
    node *rule;
    const char *name;
    size_t end; /* by its size field; 0 in a version that has none */
    node *sections[SECTION_COUNT];
    bool has_place[PLACE_COUNT];
    writer *order; /* a byte for each element's place */
    writer *junk;
} rule_state;

static void decode_words(rules_decoder *state, node *record)
{
    uint32_t words[MOST_RULE_WORDS] = {0};
    for (size_t i = 0; i < state->version->rule_words; i++)
        words[i] = read_u32(&state->in);
    if (words[3])
        map_put_integer(state->arena, record, "number", words[3]);
    if (words[0] == 0 && words[1] == (words[3] != 0) && words[2] == 0)
        return;
    node *list = map_put(record, "state", list_new(state->arena));
    for (size_t i = 0; i < state->version->rule_words && i < 3; i++)
        list_add(list, integer_new(state->arena, words[i]));
}

static void decode_tag(rules_decoder *state)
{
    size_t start = state->in.at;
    span expected = state->class_seen ? LATER_ELEMENT_TAG : FIRST_ELEMENT_TAG;
    if (!span_equal(read_bytes(&state->in, expected.size), expected))
        reader_fail(&state->in, start, "an element does not start with its class tag");
    state->class_seen = true;
}

/* Elements have no length field. After one that cannot be read, the rest of the rule is kept as
 * bytes, up to the end that the rule's size field gives. */
static void keep_rest_raw(rules_decoder *state, rule_state *rule, size_t start, uint32_t id,
                          size_t elements)
{
    reader *in = &state->in;
    if (rule->end < start + 8 || rule->end > in->bytes.size) {
        reader_fail(in, start,
                    arena_printf(state->arena,
                                 "element 0x%X is unknown or malformed, and nothing tells its end",
                                 (unsigned)id));
        return;
    }
    in->at = rule->end;
    node *raw = map_put(rule->rule, "raw", map_new(state->arena));
    map_put_integer(state->arena, raw, "elements", (int64_t)elements);
    map_put_bytes(state->arena, raw, "data", reader_since(in, start));
    job_report_offset(state->job, SEVERITY_WARNING, start,
                      "rule '%s': element 0x%X is %s, so the rest of this rule is kept under "
                      "`raw`; the other rules can be edited as usual",
                      text_excerpt(state->arena, rule->name), (unsigned)id,
                      element_by_id(id) ? "laid out in an unknown way" : "unknown");
}

static void decode_opening_element(rules_decoder *state, rule_state *rule, int place)
{
    junk_keep(rule->junk, read_u32(&state->in), 0, 4);
    uint32_t value = read_u32(&state->in);
    if (place == PLACE_MARKER)
        junk_keep(rule->junk, value, 1, 4);
    else if (value != RECEIVED_MAIL)
        map_put(rule->rule, "applies-to", word_new(state->arena, applies_to_words, value));
}

/* Returns the element's place, or -1 when it cannot be read. */
static int decode_into_place(rules_decoder *state, rule_state *rule, uint32_t id,
                             uint32_t item_count)
{
    int place = id == APPLIES_TO_ID ? PLACE_APPLIES_TO : PLACE_MARKER;
    if ((id == APPLIES_TO_ID || id == MARKER_ID) && item_count == 1 && !rule->has_place[place]) {
        decode_opening_element(state, rule, place);
        return place;
    }
    const element_kind *kind = element_by_id(id);
    const element_items *items = kind ? kind->items : NULL;
    node *element = NULL;
    state->irregular = false;
    if (kind && (items ? items->repeats || item_count == 1 : item_count == 0)) {
        element = decode_element(state, kind, id, item_count);
    } else if (item_count == 0) {
        element = choice_new(state->arena, UNKNOWN_ELEMENT_KEY, integer_new(state->arena, id));
        job_report_offset(state->job, SEVERITY_WARNING, state->in.at - 8,
                          "rule '%s': element 0x%X is %s; it is kept as `unknown`",
                          text_excerpt(state->arena, rule->name), (unsigned)id,
                          kind ? "without its value" : "unknown");
    }
    if (!element || state->irregular)
        return -1;
    place = (int)section_of_id(id);
    if (!rule->sections[place])
        rule->sections[place] = map_put(rule->rule, section_keys[place], list_new(state->arena));
    list_add(rule->sections[place], element);
    return place;
}

static void decode_elements(rules_decoder *state, rule_state *rule)
{
    reader *in = &state->in;
    for (size_t left = read_u16(in); left > 0; left--) {
        decode_tag(state);
        size_t start = in->at;
        uint32_t id = read_u32(in);
        uint32_t item_count = read_count(in, 4);
        if (in->problem)
            return;
        int place = decode_into_place(state, rule, id, item_count);
        if (place < 0) {
            keep_rest_raw(state, rule, start, id, left);
            return;
        }
        rule->has_place[place] = true;
        write_u8(rule->order, (uint8_t)place);
    }
}

static void record_order(rules_decoder *state, span order, node *record)
{
    bool is_usual =
        order.size >= 2 && order.data[0] == PLACE_APPLIES_TO && order.data[1] == PLACE_MARKER;
    for (size_t i = 3; i < order.size; i++)
        is_usual &= order.data[i - 1] <= order.data[i];
    if (is_usual)
        return;
    node *places = map_put(record, "order", list_new(state->arena));
    for (size_t i = 0; i < order.size; i++)
        list_add(places, word_new(state->arena, place_words, order.data[i]));
}

node *decode_rule(rules_decoder *state, exact_item *item, const char **name)
{
    arena *arena = state->arena;
    reader *in = &state->in;
    bool wide = state->version->wide;
    node *record = map_new(arena);
    uint32_t signature = wide ? read_u32(in) : state->version->signature;
    if (signature != state->version->signature)
        map_put_integer(arena, record, "signature", signature);

    state->junk.size = state->parts.count = state->rule_junk.size = state->rule_order.size = 0;
    rule_state rule = {map_new(arena), decode_string(state, wide), .order = &state->rule_order,
                       .junk = &state->rule_junk};
    *name = in->problem ? NULL : rule.name;
    map_put_text(arena, rule.rule, "name", rule.name);
    if (!decode_flag(state))
        map_put_boolean(arena, rule.rule, "enabled", false);
    write_bytes(rule.junk, writer_bytes(&state->junk));
    state->junk.size = 0;
    decode_words(state, record);
    uint32_t size = wide ? read_u32(in) : 0;
    size_t start = in->at;
    rule.end = wide ? start + size : 0;
    decode_elements(state, &rule);
    /* Without this check, a run of zeros would decode as empty rules, and the real rules after it
     * as trailing bytes. */
    if (!*rule.name && in->at == start + 2)
        reader_fail(in, start, "it has neither a name nor any element");
    if (in->problem)
        return NULL;

    if (wide && in->at != rule.end)
        map_put_integer(arena, record, "size-error", (int32_t)(size - (uint32_t)(in->at - start)));
    if (has_oddities(state->job, rule.rule, state->version->year))
        map_put_boolean(arena, record, "odd", true);
    record_order(state, writer_bytes(rule.order), record);
    junk_store(arena, record, rule.junk);
    map_put_filled(record, "parts",
                   exact_records(arena, state->recipients.scratch, NULL, state->parts.items,
                                 state->parts.count));
    arena_reset(state->recipients.scratch);
    *item = rule_exact_item(rule.rule);
    item->record = record;
    return rule.rule;
}
