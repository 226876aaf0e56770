/* Builds a recipient's properties from its text and, where it still fits, its layout. */
#include "base/codepage.h"
#include "base/unicode.h"
#include "mapi/entry_id.h"
#include "mapi/recipient_facts.h"
#include "tree/exact.h"

#include <stdlib.h>

enum {
    USUAL_PROPERTY_COUNT = 32 /* enough for most recipients, so the list seldom grows */
};

/* A value under `properties`. */
typedef struct given {
    property value;
    uint32_t number;
    bool used;
} given;

typedef struct builder {
    recipient_codec *codec;
    const recipient_source *source;
    facts who;
    given *givens;
    size_t given_count;
    property_vector properties;
} builder;

static void read_route(builder *state)
{
    facts *who = &state->who;
    job *job = state->codec->job;
    const node *exchange = map_get(state->source->details, "exchange");
    const node *other = map_get(state->source->details, "other-address");
    const char *colon = strchr(node_text(other, ""), ':');
    if (exchange && other) {
        node_error(job, other, "a recipient has `exchange` or `other-address`; delete one");
    } else if (exchange && !*node_text(exchange, "")) {
        node_error(job, exchange, "`exchange` is empty; delete the line");
    } else if (other && (!colon || colon == other->text || !colon[1])) {
        node_error(job, other, "`other-address` takes a type and an address: FAX:Kim@+1 555 0100");
    } else if (exchange) {
        who->type = "EX";
        who->email = exchange->text;
    } else if (other) {
        who->type =
            arena_text(state->codec->scratch, span_of(other->text, (size_t)(colon - other->text)));
        who->email = colon + 1;
    } else if (who->address) {
        who->type = "SMTP";
        who->email = who->address;
    }
}

static const node *with_current_address(builder *state, const node *value,
                                        const char *old_fingerprint)
{
    arena *scratch = state->codec->scratch;
    if (!old_fingerprint || !value)
        return value;
    node *copy = node_copy(scratch, value);
    for (node *text = copy->kind == NODE_LIST ? copy->first : copy; text; text = text->next)
        if (text->kind == NODE_TEXT)
            node_set_text(text, follow_address(scratch, text->text, old_fingerprint, &state->who));
    return copy;
}

static int compare_givens(const void *left, const void *right)
{
    const given *a = left;
    const given *b = right;
    if (a->value.tag != b->value.tag)
        return a->value.tag < b->value.tag ? -1 : 1;
    return (int)a->number - (int)b->number;
}

static given *find_given(const builder *state, uint32_t tag, uint32_t number)
{
    for (size_t i = 0; i < state->given_count; i++)
        if (state->givens[i].value.tag == tag && state->givens[i].number == number)
            return &state->givens[i];
    return NULL;
}

static given *find_given_id(const builder *state, unsigned id)
{
    for (size_t i = 0; i < state->given_count; i++)
        if (tag_id(state->givens[i].value.tag) == id && state->givens[i].number == 1)
            return &state->givens[i];
    return NULL;
}

static bool belongs_to_old_address(uint32_t tag)
{
    unsigned id = tag_id(tag);
    return is_addressing(tag) || id == ID_OBJECT_TYPE || id == ID_DISPLAY_TYPE ||
           id == ID_DISPLAY_TYPE_EX;
}

static void read_givens(builder *state, const node *table, const char *old_fingerprint)
{
    recipient_codec *codec = state->codec;
    if (table->count > MAX_RECIPIENT_PROPERTIES) {
        node_error(codec->job, table, "a recipient can have at most %d properties; delete some",
                   MAX_RECIPIENT_PROPERTIES);
        return;
    }
    state->givens = NEW_ARRAY(codec->scratch, given, table->count);
    EACH (text, table) {
        property_key key;
        given *next = &state->givens[state->given_count];
        if (!property_key_parse(codec->job, text, codec->wide, &key))
            continue;
        if (old_fingerprint && belongs_to_old_address(key.tag))
            job_report(codec->job, SEVERITY_NOTE, text->key_at,
                       "%s belonged to the old address, so it is made anew", text->key);
        else if (find_given(state, key.tag, key.number))
            node_error(codec->job, text, "`%s` is a property that is given twice", text->key);
        else if (property_from_node(codec->codepage, codec->scratch,
                                    with_current_address(state, text, old_fingerprint), key,
                                    &next->value))
            state->givens[state->given_count++].number = key.number;
    }
    qsort(state->givens, state->given_count, sizeof(given), compare_givens);
}

static void read_facts(builder *state)
{
    const recipient_source *source = state->source;
    facts *who = &state->who;
    who->address = source->address;
    who->name = source->name ? source->name : source->address ? source->address : "";
    who->weight = (int32_t)map_integer(source->details, "weight", DEFAULT_WEIGHT);
    read_route(state);

    const char *old_fingerprint = map_text(source->details, "bound-to", NULL);
    if (old_fingerprint &&
        text_equal(old_fingerprint, facts_fingerprint(state->codec->scratch, who)))
        old_fingerprint = NULL;
    who->nickname = node_text(
        with_current_address(state, map_get(source->details, "nickname"), old_fingerprint), NULL);
    who->dropdown = node_text(
        with_current_address(state, map_get(source->details, "dropdown"), old_fingerprint), NULL);
    const node *table = map_get(source->details, "properties");
    if (table)
        read_givens(state, table, old_fingerprint);

    const given *id = find_given(state, make_tag(ID_ENTRY_ID, PT_BINARY), 1);
    who->has_own_id = id != NULL;
    who->own_id = id ? id->value.data : NO_BYTES;
    const given *display_type = find_given(state, make_tag(ID_DISPLAY_TYPE, PT_LONG), 1);
    who->display_type = display_type ? (uint32_t)display_type->value.scalar : 0;
}

static void add_given(builder *state, given *value)
{
    value->used = true;
    *PUSH(&state->properties) = value->value;
}

static bool add_derived(builder *state, const layout_slot *slot, uint32_t *lacking)
{
    property value;
    if (!derive_property(state->codec, &state->who, slot, &value, lacking))
        return false;
    *PUSH(&state->properties) = value;
    return true;
}

static bool has_tag(const builder *state, uint32_t tag)
{
    for (size_t i = 0; i < state->properties.count; i++)
        if (state->properties.items[i].tag == tag)
            return true;
    return false;
}

static void add_remaining_givens(builder *state)
{
    for (size_t i = 0; i < state->given_count; i++) {
        given *next = &state->givens[i];
        uint32_t lacking;
        if (next->used)
            continue;
        /* The derived first value must come before a second one, or decoding would take the second
         * for the first. */
        if (next->number > 1 && !has_tag(state, next->value.tag))
            add_derived(state, &(layout_slot){.tag = next->value.tag}, &lacking);
        add_given(state, next);
    }
}

static void build_as_usual(builder *state)
{
    state->properties.count = 0;
    for (size_t i = 0; i < state->given_count; i++)
        state->givens[i].used = false;
    for (const uint32_t *tag = usual_tags(state->codec, &state->who); *tag; tag++) {
        given *instead = find_given_id(state, tag_id(*tag));
        layout_slot slot = {.tag = usual_tag_for(state->codec, &state->who, *tag)};
        uint32_t lacking = 0;
        if (instead)
            add_given(state, instead);
        else if (!add_derived(state, &slot, &lacking) && lacking)
            node_error(state->codec->job, state->source->place, "%s",
                       codepage_complaint(state->codec->codepage, lacking));
    }
    add_remaining_givens(state);
}

/* Returns false unless the properties fill the layout's slots exactly. */
static bool build_from_layout(builder *state, const slot_vector *layout)
{
    bool complete = true;
    for (size_t i = 0; i < layout->count; i++) {
        const layout_slot *slot = &layout->items[i];
        bool is_plain = slot->repeats == ECHO_USUAL && !slot->has_flags && !slot->has_value;
        given *instead = NULL;
        if (slot->number > 1)
            instead = find_given(state, slot->tag, slot->number);
        else if (state->source->edited)
            instead = find_given_id(state, tag_id(slot->tag));
        else if (is_plain)
            instead = find_given(state, slot->tag, 1);
        uint32_t lacking;
        if (instead)
            add_given(state, instead);
        else if (slot->number > 1 || !add_derived(state, slot, &lacking))
            complete = false;
    }
    add_remaining_givens(state);
    return complete && state->properties.count == layout->count;
}

/* An old layout may have no place for what an edit added. */
static bool properties_match_facts(const builder *state)
{
    const property *properties = state->properties.items;
    size_t count = state->properties.count;
    facts found = facts_from_properties(state->codec, state->codec->scratch, properties, count);
    const facts *who = &state->who;
    return text_equal(found.name, who->name) && text_equal(found.address, who->address) &&
           text_equal(found.type, who->type) && text_equal(found.email, who->email) &&
           text_equal(found.nickname, who->nickname) && text_equal(found.dropdown, who->dropdown) &&
           found.weight == who->weight;
}

property_vector recipient_encode(recipient_codec *codec, const recipient_source *source,
                                 bool *as_recorded)
{
    builder state = {.codec = codec, .source = source, .properties = VECTOR_IN(codec->scratch)};
    state.properties.capacity = USUAL_PROPERTY_COUNT;
    state.properties.items = arena_alloc(codec->scratch, USUAL_PROPERTY_COUNT * sizeof(property));
    read_facts(&state);
    const slot_vector *layout =
        source->layout ? layout_find(codec, node_text(source->layout, "")) : NULL;
    *as_recorded = !source->layout;
    if (layout) {
        *as_recorded = build_from_layout(&state, layout);
        if ((*as_recorded && !source->edited) || properties_match_facts(&state))
            return state.properties;
        *as_recorded = false;
    }
    build_as_usual(&state);
    return state.properties;
}

void warn_of_pasted_address(job *job, const node *place, const char *address)
{
    if (text_starts_any_case(address, "mailto:") || text_starts_any_case(address, "smtp:"))
        node_warning(job, place, "the address starts with a prefix; delete up to the colon");
    while (*address) {
        uint32_t character = (uint8_t)*address < 0x80 ? (uint8_t)*address++ : text_next(&address);
        if (is_hard_to_see(character))
            node_warning(job, place, "the address has the invisible character U+%04X; retype it",
                         (unsigned)character);
    }
}

void recipient_write_data(writer *out, const property *value, span *junk)
{
    size_t padding = is_entry_id(value->tag) ? entry_id_padding(value->data) : 0;
    write_bytes(out, value->data);
    for (size_t at = out->size - padding; at < out->size; at++)
        out->data[at] = (uint8_t)junk_restore(junk, out->data[at], 1);
}
