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

static void read_route(builder *build)
{
    facts *who = &build->who;
    job *job = build->codec->job;
    const node *exchange = map_get(build->source->details, "exchange");
    const node *other = map_get(build->source->details, "other-address");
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
            arena_text(build->codec->scratch, span_of(other->text, (size_t)(colon - other->text)));
        who->email = colon + 1;
    } else if (who->address) {
        who->type = "SMTP";
        who->email = who->address;
    }
}

static const node *following(builder *build, const node *value, const char *stale)
{
    arena *scratch = build->codec->scratch;
    if (!stale || !value)
        return value;
    node *copy = node_copy(scratch, value);
    for (node *text = copy->kind == NODE_LIST ? copy->first : copy; text; text = text->next)
        if (text->kind == NODE_TEXT)
            node_set_text(text, follow_address(scratch, text->text, stale, &build->who));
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

static given *find_given(const builder *build, uint32_t tag, uint32_t number)
{
    for (size_t i = 0; i < build->given_count; i++)
        if (build->givens[i].value.tag == tag && build->givens[i].number == number)
            return &build->givens[i];
    return NULL;
}

static given *find_given_id(const builder *build, unsigned id)
{
    for (size_t i = 0; i < build->given_count; i++)
        if (tag_id(build->givens[i].value.tag) == id && build->givens[i].number == 1)
            return &build->givens[i];
    return NULL;
}

static bool belongs_to_old_address(uint32_t tag)
{
    unsigned id = tag_id(tag);
    return is_addressing(tag) || id == ID_OBJECT_TYPE || id == ID_DISPLAY_TYPE ||
           id == ID_DISPLAY_TYPE_EX;
}

static void read_givens(builder *build, const node *table, const char *stale)
{
    recipient_codec *codec = build->codec;
    if (table->count > MAX_RECIPIENT_PROPERTIES) {
        node_error(codec->job, table, "a recipient can have at most %d properties; delete some",
                   MAX_RECIPIENT_PROPERTIES);
        return;
    }
    build->givens = NEW_ARRAY(codec->scratch, given, table->count);
    EACH (text, table) {
        property_key key;
        given *next = &build->givens[build->given_count];
        if (!property_key_parse(codec->job, text, codec->wide, &key))
            continue;
        if (stale && belongs_to_old_address(key.tag))
            job_report(codec->job, SEVERITY_NOTE, text->key_at,
                       "%s belonged to the old address, so it is made anew", text->key);
        else if (find_given(build, key.tag, key.number))
            node_error(codec->job, text, "`%s` is a property that is given twice", text->key);
        else if (property_from_node(codec->codepage, codec->scratch, following(build, text, stale),
                                    key, &next->value))
            build->givens[build->given_count++].number = key.number;
    }
    qsort(build->givens, build->given_count, sizeof(given), compare_givens);
}

static void read_facts(builder *build)
{
    const recipient_source *source = build->source;
    facts *who = &build->who;
    who->address = source->address;
    who->name = source->name ? source->name : source->address ? source->address : "";
    who->weight = (int32_t)map_integer(source->details, "weight", DEFAULT_WEIGHT);
    read_route(build);

    const char *stale = map_text(source->details, "bound-to", NULL);
    if (stale && text_equal(stale, facts_fingerprint(build->codec->scratch, who)))
        stale = NULL;
    who->nickname = node_text(following(build, map_get(source->details, "nickname"), stale), NULL);
    who->dropdown = node_text(following(build, map_get(source->details, "dropdown"), stale), NULL);
    const node *table = map_get(source->details, "properties");
    if (table)
        read_givens(build, table, stale);

    const given *id = find_given(build, make_tag(ID_ENTRY_ID, PT_BINARY), 1);
    who->has_own_id = id != NULL;
    who->own_id = id ? id->value.data : NO_BYTES;
    const given *display_type = find_given(build, make_tag(ID_DISPLAY_TYPE, PT_LONG), 1);
    who->display_type = display_type ? (uint32_t)display_type->value.scalar : 0;
}

static void add_given(builder *build, given *value)
{
    value->used = true;
    *PUSH(&build->properties) = value->value;
}

static bool add_derived(builder *build, const slot *place, uint32_t *lacking)
{
    property value;
    if (!derive_property(build->codec, &build->who, place, &value, lacking))
        return false;
    *PUSH(&build->properties) = value;
    return true;
}

static bool has_tag(const builder *build, uint32_t tag)
{
    for (size_t i = 0; i < build->properties.count; i++)
        if (build->properties.items[i].tag == tag)
            return true;
    return false;
}

static void add_remaining_givens(builder *build)
{
    for (size_t i = 0; i < build->given_count; i++) {
        given *next = &build->givens[i];
        uint32_t lacking;
        if (next->used)
            continue;
        /* A second value needs the first before it, or it would be read as that. */
        if (next->number > 1 && !has_tag(build, next->value.tag))
            add_derived(build, &(slot){.tag = next->value.tag}, &lacking);
        add_given(build, next);
    }
}

static void build_as_usual(builder *build)
{
    build->properties.count = 0;
    for (size_t i = 0; i < build->given_count; i++)
        build->givens[i].used = false;
    for (const uint32_t *tag = usual_tags(build->codec, &build->who); *tag; tag++) {
        given *instead = find_given_id(build, tag_id(*tag));
        slot place = {.tag = usual_tag_for(build->codec, &build->who, *tag)};
        uint32_t lacking = 0;
        if (instead)
            add_given(build, instead);
        else if (!add_derived(build, &place, &lacking) && lacking)
            node_error(build->codec->job, build->source->place, "%s",
                       codepage_complaint(build->codec->codepage, lacking));
    }
    add_remaining_givens(build);
}

/* False when some slot could not be filled. */
static bool build_from_layout(builder *build, const slot_vector *layout)
{
    bool complete = true;
    for (size_t i = 0; i < layout->count; i++) {
        const slot *place = &layout->items[i];
        bool is_plain = place->repeats == ECHO_USUAL && !place->has_flags && !place->has_value;
        given *instead = NULL;
        if (place->number > 1)
            instead = find_given(build, place->tag, place->number);
        else if (build->source->edited)
            instead = find_given_id(build, tag_id(place->tag));
        else if (is_plain)
            instead = find_given(build, place->tag, 1);
        uint32_t lacking;
        if (instead)
            add_given(build, instead);
        else if (place->number > 1 || !add_derived(build, place, &lacking))
            complete = false;
    }
    add_remaining_givens(build);
    return complete && build->properties.count == layout->count;
}

/* An old layout may have no place for what an edit added. */
static bool properties_tell_the_facts(const builder *build)
{
    const property *properties = build->properties.items;
    size_t count = build->properties.count;
    facts told = facts_from_properties(build->codec, build->codec->scratch, properties, count);
    const facts *who = &build->who;
    return text_equal(told.name, who->name) && text_equal(told.address, who->address) &&
           text_equal(told.type, who->type) && text_equal(told.email, who->email) &&
           text_equal(told.nickname, who->nickname) && text_equal(told.dropdown, who->dropdown) &&
           told.weight == who->weight;
}

property_vector recipient_encode(recipient_codec *codec, const recipient_source *source,
                                 bool *as_recorded)
{
    builder build = {.codec = codec, .source = source, .properties = VECTOR_IN(codec->scratch)};
    build.properties.capacity = USUAL_PROPERTY_COUNT;
    build.properties.items = arena_alloc(codec->scratch, USUAL_PROPERTY_COUNT * sizeof(property));
    read_facts(&build);
    const slot_vector *layout =
        source->layout ? layout_find(codec, node_text(source->layout, "")) : NULL;
    *as_recorded = !source->layout;
    if (layout) {
        *as_recorded = build_from_layout(&build, layout);
        if ((*as_recorded && !source->edited) || properties_tell_the_facts(&build))
            return build.properties;
        *as_recorded = false;
    }
    build_as_usual(&build);
    return build.properties;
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
