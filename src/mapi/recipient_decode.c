/* Sorts a recipient's properties into facts, a layout, and those that follow from neither. */
#include "mapi/entry_id.h"
#include "mapi/recipient_facts.h"
#include "tree/exact.h"

#include <stdlib.h>

typedef struct shown_property {
    property_key key;
    node *value;
} shown_property;
typedef VECTOR(shown_property) shown_property_vector;

static bool same_value(const property *a, const property *b)
{
    return a->scalar == b->scalar && span_equal(a->data, b->data);
}

static bool slot_derives_value(const recipient_codec *codec, facts *who, const layout_slot *slot,
                               const property *value)
{
    property derived;
    uint32_t lacking;
    return derive_property(codec, who, slot, &derived, &lacking) && same_value(&derived, value);
}

static bool find_echo(const recipient_codec *codec, facts *who, const property *value,
                      layout_slot *slot)
{
    one_off one_off_id;
    if (is_entry_id(value->tag) &&
        one_off_parse(codec->codepage, codec->scratch, value->data, &one_off_id)) {
        slot->flags = one_off_id.flags;
        slot->has_flags = one_off_id.flags != ONE_OFF_USUAL_FLAGS(codec->wide) ||
                          text_equal(who->type, "EX") || who->has_own_id;
    } else if (!is_entry_id(value->tag) && !type_is_string(tag_type(value->tag))) {
        return false;
    }
    for (int repeats = slot->has_flags ? ECHO_USUAL : ECHO_NAME; repeats < ECHO_COUNT; repeats++) {
        slot->repeats = (echo)repeats;
        if (slot_derives_value(codec, who, slot, value))
            return true;
    }
    return false;
}

/* Fills in a slot from which the encoder can rebuild the value. Returns false if there is none, so
 * that the value must be shown under `properties`. */
static bool find_slot(const recipient_codec *codec, facts *who, const property *value,
                      layout_slot *slot)
{
    *slot = (layout_slot){.tag = value->tag};
    if (slot_derives_value(codec, who, slot, value))
        return true;
    if (is_bookkeeping(value->tag)) {
        int size = type_scalar_size(tag_type(value->tag));
        uint8_t *scalar = arena_alloc(codec->scratch, 8);
        store_u64(scalar, value->scalar);
        slot->has_value = true;
        slot->value = size > 0 ? span_of(scalar, (size_t)size) : value->data;
        return true;
    }
    if (find_echo(codec, who, value, slot))
        return true;
    *slot = (layout_slot){.tag = value->tag};
    return false;
}

/* The other ids usually repeat the entry id, and may come before it. */
static void find_own_id(const recipient_codec *codec, facts *who, const property *properties,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        layout_slot unused;
        if (properties[i].tag != make_tag(ID_ENTRY_ID, PT_BINARY))
            continue;
        who->has_own_id = !find_slot(codec, who, &properties[i], &unused);
        who->own_id = properties[i].data;
        return;
    }
}

static void fill_slots(const recipient_codec *codec, facts *who, const property *properties,
                       size_t count, layout_slot *slots, shown_property_vector *shown)
{
    for (size_t i = 0; i < count; i++) {
        const property *value = &properties[i];
        size_t first = 0;
        while (properties[first].tag != value->tag)
            first++;
        if (first < i && same_value(&properties[first], value)) {
            slots[i] = slots[first];
            continue;
        }
        /* Once a tag's first value is shown, the encoder uses it for every plain slot with that
         * tag. A different value with the same tag must therefore be shown too. */
        bool is_own_id = who->has_own_id && value->tag == make_tag(ID_ENTRY_ID, PT_BINARY);
        bool is_shown = is_own_id || (first < i && slots[first].number == 1);
        if (!is_shown && find_slot(codec, who, value, &slots[i]))
            continue;
        uint32_t number = first < i ? 2 : 1;
        for (size_t earlier = first + 1; earlier < i; earlier++)
            number += slots[earlier].tag == value->tag && slots[earlier].number > 1;
        slots[i] = (layout_slot){.tag = value->tag, .number = number};
        shown_property *added = PUSH(shown);
        added->key = (property_key){.tag = value->tag, .number = number};
        added->value = property_to_node(codec->codepage, codec->scratch, value, &added->key.raw);
    }
}

static bool is_plain(const layout_slot *slot, uint32_t tag, uint32_t number)
{
    return slot->tag == tag && slot->number == number && slot->repeats == ECHO_USUAL &&
           !slot->has_flags && !slot->has_value;
}

/* The usual layout has the usual tags, each replaced by a shown property with the same id if there
 * is one, and then the remaining shown properties. `shown` must be sorted. */
static bool is_usual_layout(const recipient_codec *codec, const facts *who,
                            const layout_slot *slots, size_t count,
                            const shown_property_vector *shown)
{
    const shown_property *extras = shown->items;
    size_t extra_count = shown->count;
    bool *placed = NEW_ARRAY(codec->scratch, bool, extra_count);
    size_t at = 0;
    for (const uint32_t *tag = usual_tags(codec, who); *tag; tag++, at++) {
        size_t i = 0;
        while (i < extra_count &&
               (tag_id(extras[i].key.tag) != tag_id(*tag) || extras[i].key.number != 1))
            i++;
        bool is_shown = i < extra_count;
        if (at == count ||
            !is_plain(&slots[at], is_shown ? extras[i].key.tag : usual_tag_for(codec, who, *tag),
                      is_shown))
            return false;
        if (is_shown)
            placed[i] = true;
    }
    for (size_t i = 0; i < extra_count; i++)
        if (!placed[i] &&
            (at == count || !is_plain(&slots[at++], extras[i].key.tag, extras[i].key.number)))
            return false;
    return at == count;
}

static int compare_shown(const void *left, const void *right)
{
    const property_key *a = &((const shown_property *)left)->key;
    const property_key *b = &((const shown_property *)right)->key;
    return a->tag != b->tag ? (a->tag < b->tag ? -1 : 1) : (int)a->number - (int)b->number;
}

static bool mentions(const char *text, const facts *who)
{
    return text && ((who->address && text_find_any_case(text, who->address)) ||
                    text_equal_any_case(text, who->email));
}

static bool depends_on_address(const shown_property *shown, const facts *who)
{
    EACH (item, shown->value)
        if (mentions(node_text(item, NULL), who))
            return true;
    return is_addressing(shown->key.tag) || mentions(node_text(shown->value, NULL), who);
}

static node *recipient_to_node(const recipient_codec *codec, const facts *who,
                               const shown_property_vector *shown)
{
    arena *arena = codec->scratch;
    node *map = map_new(arena);
    map_put_text(arena, map, "address", who->address);
    if (!text_equal(who->name, who->address))
        map_put_text(arena, map, "name", who->name);
    if (who->weight != DEFAULT_WEIGHT)
        map_put_integer(arena, map, "weight", who->weight);
    map_put_text(arena, map, "nickname", who->nickname);
    map_put_text(arena, map, "dropdown", who->dropdown);
    if (text_equal(who->type, "EX"))
        map_put_text(arena, map, "exchange", who->email);
    else if (who->type && !text_equal(who->type, "SMTP"))
        map_put_text(arena, map, "other-address",
                     arena_printf(arena, "%s:%s", who->type, who->email));

    bool is_bound = mentions(who->nickname, who) || mentions(who->dropdown, who);
    size_t count = shown->count;
    if (count) {
        node *table = map_put(map, "properties", map_new(arena));
        for (size_t i = 0; i < count; i++) {
            const shown_property *next = &shown->items[i];
            map_put(table, property_key_text(arena, next->key, codec->wide), next->value);
            is_bound |= depends_on_address(next, who);
        }
    }
    if (is_bound)
        map_put_text(arena, map, "bound-to", facts_fingerprint(arena, who));
    return map;
}

node *recipient_decode(recipient_codec *codec, const property *properties, size_t count,
                       const char **layout)
{
    facts who = facts_from_properties(codec, codec->scratch, properties, count);
    find_own_id(codec, &who, properties, count);
    layout_slot *slots = arena_alloc(codec->scratch, count * sizeof *slots);
    shown_property_vector shown = VECTOR_IN(codec->scratch);
    fill_slots(codec, &who, properties, count, slots, &shown);
    if (shown.count)
        qsort(shown.items, shown.count, sizeof(shown_property), compare_shown);
    bool is_usual = is_usual_layout(codec, &who, slots, count, &shown);
    *layout = is_usual ? NULL : layout_store(codec, slots, count);
    return recipient_to_node(codec, &who, &shown);
}

void recipient_keep_padding(arena *scratch, property *value, writer *junk)
{
    size_t padding = is_entry_id(value->tag) ? entry_id_padding(value->data) : 0;
    if (!padding)
        return;
    size_t start = value->data.size - padding;
    write_bytes(junk, span_from(value->data, start));
    uint8_t *cleaned = arena_zeroed(scratch, value->data.size, 1);
    value->data.data = memcpy(cleaned, value->data.data, start);
}
