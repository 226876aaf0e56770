#include "base/unicode.h"
#include "formats/rules/people.h"

static bool fits_in_rule(rules_encoder *state, const property *value, const node *place)
{
    unsigned type = tag_type(value->tag);
    reader in = reader_of(value->data);
    if (type_is_string(type))
        read_terminated(&in, type == PT_UNICODE ? 2 : 1);
    bool is_whole = !type_is_string(type) || (!in.problem && reader_left(&in) == 0);
    if (!is_whole)
        node_error(state->job, place, "a person's name or address cannot hold {U+0000}; delete it");
    else if (!person_holds_type(type))
        node_error(state->job, place,
                   "a person in a rule cannot hold the type of property 0x%08X; delete it",
                   (unsigned)value->tag);
    return is_whole && person_holds_type(type);
}

/* Restores the union's junk, unless that is damaged and would change the value's offset or size. */
static uint64_t restore_union(const property *value, uint64_t usual, span *junk)
{
    unsigned type = tag_type(value->tag);
    uint64_t raw = union_with_junk(type, usual, junk);
    uint64_t meaningful = type == PT_BINARY && value->data.size ? UINT64_MAX : UINT32_MAX;
    return lies_in_block(type) && ((raw ^ usual) & meaningful) ? usual : raw;
}

static unsigned restore_hidden_type(span *junk)
{
    unsigned type = (unsigned)junk_restore(junk, PT_NULL, 2);
    return person_holds_type(type) ? PT_NULL : type;
}

static void write_block(writer *out, const property *properties, size_t count, span junk,
                        span slack)
{
    write_u32(out, (uint32_t)junk_restore(&junk, 0, 4));
    write_u32(out, (uint32_t)count);
    write_u32(out, 0);
    size_t start = out->size;
    write_space(out, count * PROPERTY_HEADER_SIZE);
    reader gaps = reader_of(slack);
    for (size_t i = 0; i < count; i++) {
        const property *value = &properties[i];
        unsigned type = tag_type(value->tag);
        uint64_t usual = value->scalar;
        if (lies_in_block(type)) {
            write_bytes(out, read_sized(&gaps));
            usual = union_for_offset(value, out->size - start);
        }
        if (type == PT_NULL)
            type = restore_hidden_type(&junk);
        uint8_t *header = out->data + start + i * PROPERTY_HEADER_SIZE;
        store_u32(header, make_tag(tag_id(value->tag), type));
        store_u32(header + 4, (uint32_t)junk_restore(&junk, 0, 4));
        store_u64(header + 8, restore_union(value, usual, &junk));
        recipient_write_data(out, value, &junk);
    }
    write_bytes(out, read_sized(&gaps));
    store_u32(out->data + start - 4, (uint32_t)(out->size - start));
}

static void report_unknown_person(rules_encoder *state, const node *written)
{
    arena *arena = state->job->arena;
    const char *text = written->text;
    const char *advice =
        text[0] == '@' ? "for a whole domain, use `sender-address-contains` or "
                         "`recipient-address-contains`"
        : strchr(text, '@') != strrchr(text, '@') ? "give each person an item of the list"
        : strchr(text, ';')                       ? "delete the semicolon"
                            : "write `address` or `Name <address>`, in quotes if it has a comma";
    node_error(state->job, written, "'%s' is not an address, and not in `people`%s; %s",
               text_excerpt(arena, text),
               binding_suggestion(arena, &state->tables, BOUND_PERSON, text), advice);
}

/* Warns of the signs that a whole To line or a link was pasted as one person. */
static void warn_of_pasted_text(job *job, const node *written, person who)
{
    const char *at = who.name ? strchr(who.name, '@') : NULL;
    if (at && strpbrk(at, ">,;"))
        node_warning(job, written, "this is read as one person, %s; give each an item of the list",
                     who.address);
    warn_of_pasted_address(job, written, who.address);
}

void warn_of_detached_people(rules_encoder *state)
{
    EACH (entry, map_get(state->tables.document, binding_kinds[BOUND_PERSON].key)) {
        const char *address = person_parse(state->scratch, entry->key, entry).address;
        const node *plain = address ? lookup_get_text(&state->plain_people, address) : NULL;
        if (plain && map_get(entry, "exchange") &&
            !lookup_get_text(&state->known_people, entry->key))
            node_warning(state->job, plain,
                         "this person is written as plain SMTP, as `people` has only '%s'; to keep "
                         "the Exchange name, change that key too",
                         text_excerpt(state->job->arena, entry->key));
    }
}

static void note_use(rules_encoder *state, node *written, const node *entry, person who)
{
    if (entry) {
        lookup_add(&state->known_people, span_of_text(entry->key));
    } else {
        warn_of_pasted_text(state->job, written, who);
        if (state->tables.by_key[BOUND_PERSON].count &&
            !lookup_get_text(&state->plain_people, who.address))
            *lookup_place(&state->plain_people,
                          arena_bytes(state->job->arena, span_of_text(who.address))) = written;
    }
}

static void encode_person(rules_encoder *state, node *written, uint32_t element_id)
{
    arena_reset(state->recipients.scratch);
    const node *entry = binding_find(&state->tables, BOUND_PERSON, written);
    person who = person_parse(state->recipients.scratch, written->text, entry);
    if (!entry && !who.address) {
        report_unknown_person(state, written);
        return;
    }
    if (!state->context->proof)
        note_use(state, written, entry, who);
    const node *record = state->parts.count
                             ? exact_take(&state->parts, part_hash(element_id, written, entry))
                             : NULL;
    recipient_source source = {who.name, who.address, entry, written, map_get(record, "layout")};
    bool as_recorded;
    property_vector list = recipient_encode(&state->recipients, &source, &as_recorded);
    size_t count = list.count;
    for (size_t i = 0; i < count; i++)
        if (!fits_in_rule(state, &list.items[i], written))
            return;
    /* Slack can hold the whole address of someone who was removed from the rule, so an edit drops
     * it. */
    if (!as_recorded || (state->rule_edited && map_get(record, "slack")))
        record = NULL;
    write_block(state->out, list.items, count, junk_load(state->recipients.scratch, record),
                map_bytes(record, "slack"));
}

void encode_people(rules_encoder *state, const node *people, uint32_t element_id)
{
    write_u32(state->out, (uint32_t)node_count(people));
    EACH (written, people)
        if (written->kind == NODE_TEXT)
            encode_person(state, written, element_id);
}
