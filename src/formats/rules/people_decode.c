#include "formats/rules/people.h"

typedef struct block_state {
    span bytes;
    size_t start;  /* in the file */
    size_t filled; /* where the next value would follow without a gap */
    bool has_slack;
} block_state;

static void keep_gap(rules_decoder *state, block_state *block, size_t end)
{
    write_sized(&state->person_slack,
                span_of(block->bytes.data + block->filled, end - block->filled));
    block->has_slack |= end > block->filled;
}

/* Returns the union as the encoder will write it. */
static uint64_t read_value(rules_decoder *state, block_state *block, uint64_t raw, property *value)
{
    unsigned type = tag_type(value->tag);
    bool is_binary = type == PT_BINARY;
    size_t offset = (uint32_t)(is_binary ? raw >> 32 : raw);
    if (is_binary && (uint32_t)raw == 0)
        offset = block->filled;
    reader in = reader_of(block->bytes);
    read_bytes(&in, offset);
    if (is_binary)
        read_bytes(&in, (uint32_t)raw);
    else
        read_terminated(&in, type == PT_UNICODE ? 2 : 1);
    if (in.problem) {
        reader_fail(&state->in, block->start, "a value of a person lies outside its block");
    } else if (offset < block->filled) {
        state->irregular = true;
    } else {
        value->data = reader_since(&in, offset);
        keep_gap(state, block, offset);
        block->filled = in.at;
    }
    return union_for_offset(value, offset);
}

static property read_property(rules_decoder *state, block_state *block, size_t index)
{
    const uint8_t *header = block->bytes.data + index * PROPERTY_HEADER_SIZE;
    property value = {.tag = load_u32(header)};
    uint64_t raw = load_u64(header + 8);
    if (!person_holds_type(tag_type(value.tag))) {
        job_report_offset(state->job, SEVERITY_WARNING, block->start + index * PROPERTY_HEADER_SIZE,
                          "a person's property 0x%08X has a type that cannot be shown; it is kept "
                          "in `exact` until this rule is edited",
                          (unsigned)value.tag);
        value.tag = make_tag(tag_id(value.tag), PT_NULL);
    }
    value.scalar = scalar_from_union(tag_type(value.tag), raw);
    uint64_t usual =
        lies_in_block(tag_type(value.tag)) ? read_value(state, block, raw, &value) : value.scalar;
    if (tag_type(value.tag) == PT_NULL)
        junk_keep(&state->person_junk, tag_type(load_u32(header)), PT_NULL, 2);
    junk_keep(&state->person_junk, load_u32(header + 4), 0, 4);
    junk_keep(&state->person_junk, raw, usual, 8);
    recipient_keep_padding(state->recipients.scratch, &value, &state->person_junk);
    return value;
}

static person person_in(const node *details)
{
    const char *address = map_text(details, "address", NULL);
    return (person){map_text(details, "name", address), address};
}

/* Returns the person's entry. It is added to `people` only if it has details beyond the name and
 * address in its key, or has no address. */
static const node *bind_person(rules_decoder *state, const node *details)
{
    arena *arena = state->arena;
    binding_builder *people = &state->tables[BOUND_PERSON];
    const char *label = person_write(state->recipients.scratch, person_in(details));
    node *entry = binding_known(people, label, details);
    if (entry)
        return entry;

    entry = node_keep(arena, details);
    person who = person_in(entry);
    const char *address = who.address;
    size_t tail_size = address && !text_equal(label, address) ? strlen(address) + strlen(" <>") : 0;
    binding_intern(people, arena_text(arena, span_of_text(label)), tail_size, entry);
    person from_key = person_parse(state->recipients.scratch, entry->key, NULL);
    map_remove(entry, "name");
    map_remove(entry, "address");
    if (!text_equal(from_key.name ? from_key.name : address, who.name))
        map_put_text(arena, entry, "name", who.name);
    if (!text_equal(from_key.address, address))
        map_put_text(arena, entry, "address", address ? address : "");
    if (entry->count || !address)
        list_add(people->table, entry);
    return entry;
}

static node *decode_person(rules_decoder *state, uint32_t element_id)
{
    arena *arena = state->arena;
    reader *in = &state->in;
    arena_reset(state->recipients.scratch);
    state->person_junk.size = state->person_slack.size = 0;
    junk_keep(&state->person_junk, read_u32(in), 0, 4);
    size_t count = read_count(in, PROPERTY_HEADER_SIZE);
    block_state block = {.start = in->at + 4, .filled = count * PROPERTY_HEADER_SIZE};
    block.bytes = read_sized(in);
    if (block.filled > block.bytes.size || count > MAX_RECIPIENT_PROPERTIES)
        reader_fail(in, block.start - 8, "a person has too many properties");
    if (in->problem || (count && !block.bytes.data))
        return NULL;
    property *properties = arena_alloc(state->recipients.scratch, count * sizeof *properties);
    for (size_t i = 0; i < count; i++)
        properties[i] = read_property(state, &block, i);
    if (in->problem || state->irregular)
        return NULL;
    if (block.bytes.size)
        keep_gap(state, &block, block.bytes.size);

    const char *layout;
    const node *entry =
        bind_person(state, recipient_decode(&state->recipients, properties, count, &layout));
    node *record =
        junk_store(arena, layout || block.has_slack ? map_new(arena) : NULL, &state->person_junk);
    map_put_text(arena, record, "layout", layout);
    if (block.has_slack)
        map_put_bytes(arena, record, "slack",
                      arena_bytes(arena, writer_bytes(&state->person_slack)));
    node *written = text_new(arena, entry->key);
    *PUSH(&state->parts) = (exact_item){NULL, part_hash(element_id, written, entry), record};
    return written;
}

node *decode_people(rules_decoder *state, uint32_t element_id)
{
    node *people = list_new(state->arena);
    for (uint32_t left = read_count(&state->in, PERSON_HEADER_SIZE); left > 0; left--)
        if (!list_add(people, decode_person(state, element_id)))
            break;
    return people;
}
