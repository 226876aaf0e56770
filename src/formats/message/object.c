/* Finds an object's entries, converts their values to and from text, and computes sizes and hashes
 * from them. */
#include "base/codepage.h"
#include "base/encodings.h"
#include "base/hash.h"
#include "formats/message/codec.h"
#include "tree/flattened.h"

entry *object_find(const object *owner, uint32_t tag)
{
    EACH_ENTRY (value, owner)
        if (value->tag == tag && !value->unreadable)
            return value;
    return NULL;
}

entry *object_add(object *owner, uint32_t tag, span data, const node *place)
{
    entry *added = PUSH(&owner->entries);
    *added = (entry){.tag = tag, .flags = USUAL_FLAGS, .number = 1, .data = data, .place = place};
    return added;
}

size_t usual_header_size(object_kind kind)
{
    return kind == OBJECT_FILE ? 32 : kind == OBJECT_EMBEDDED ? 24 : 8;
}

uint64_t object_hash(const object *owner)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < COUNT_OF(owner->header); i++)
        sum = hash_number(sum, owner->header[i]);
    EACH_ENTRY (value, owner) {
        uint64_t hash =
            hash_bytes(hash_number(hash_number(0, value->tag), value->scalar), value->data);
        for (size_t i = 0; i < value->count; i++)
            hash = hash_bytes(hash, value->items[i]);
        sum += hash;
    }
    return exact_hash(sum);
}

uint64_t content_size(const object *owner)
{
    uint64_t size = owner->inner_size;
    EACH_ENTRY (value, owner) {
        size += value->data.size;
        for (size_t i = 0; i < value->count; i++)
            size += value->items[i].size;
    }
    return size;
}

entry *size_entry(const object *owner)
{
    return object_find(owner, is_message(owner) ? TAG_MESSAGE_SIZE : TAG_ATTACH_SIZE);
}

uint32_t derived_datatypes(const object *owner)
{
    if (!is_message(owner))
        return 0;
    return (object_find(owner, 0x7C070102) ? 4U : 0U) | (object_find(owner, 0x7C080102) ? 2U : 0U) |
           (object_find(owner, 0x7C090102) ? 1U : 0U);
}

static unsigned single_type(uint32_t tag)
{
    return tag_type(tag) & ~(unsigned)PT_MULTIPLE;
}

size_t terminator_size(uint32_t tag)
{
    return single_type(tag) == PT_UNICODE ? 2 : single_type(tag) == PT_STRING8;
}

bool is_terminated(span data, size_t width)
{
    return width && data.size >= width && !data.data[data.size - 1] &&
           !data.data[data.size - width];
}

bool has_item_streams(uint32_t tag)
{
    return tag & PT_MULTIPLE && (terminator_size(tag) || single_type(tag) == PT_BINARY);
}

size_t packed_item_size(uint32_t tag)
{
    int size = single_type(tag) == PT_CLSID ? GUID_SIZE : type_scalar_size(single_type(tag));
    return tag & PT_MULTIPLE && size > 0 && single_type(tag) != PT_BOOLEAN ? (size_t)size : 0;
}

bool has_stream(uint32_t tag)
{
    return type_scalar_size(tag_type(tag)) < 0 && tag_type(tag) != PT_OBJECT;
}

const char *part_storage_name(arena *arena, const char *prefix, uint32_t number)
{
    return arena_printf(arena, "%s%08X", prefix, (unsigned)number);
}

const char *value_stream_name(arena *arena, uint32_t tag)
{
    return arena_printf(arena, "__substg1.0_%08X", (unsigned)tag);
}

const char *item_stream_name(arena *arena, uint32_t tag, size_t index)
{
    return arena_printf(arena, "__substg1.0_%08X-%08X", (unsigned)tag, (unsigned)index);
}

uint64_t usual_field(const entry *value)
{
    if (!value->unreadable && tag_type(value->tag) == PT_OBJECT)
        return value->scalar << 32 | UINT32_MAX;
    if (value->unreadable || !has_stream(value->tag))
        return value->scalar;
    if (has_item_streams(value->tag))
        return value->count * (terminator_size(value->tag) ? 4 : 8);
    return value->data.size + terminator_size(value->tag);
}

static node *single_to_node(document_context *context, const entry *value, span data,
                            uint64_t scalar)
{
    job *job = context->job;
    unsigned type = single_type(value->tag);
    if (type_is_string(type) && !value->raw)
        return text_new(job->arena,
                        text_from_string(&context->codepage, job->arena, data, type == PT_UNICODE));
    bool raw;
    return property_to_node(&context->codepage, job->arena,
                            &(property){value->raw ? PT_BINARY : type, scalar, data}, &raw);
}

node *entry_to_node(document_context *context, const entry *value)
{
    if (!has_item_streams(value->tag) && !packed_item_size(value->tag))
        return single_to_node(context, value, value->data, value->scalar);
    node *list = list_new(context->job->arena);
    for (size_t i = 0; i < value->count; i++)
        list_add(list, single_to_node(context, value, value->items[i], 0));
    size_t size = packed_item_size(value->tag);
    for (size_t at = 0; size && at < value->data.size; at += size) {
        uint8_t padded[GUID_SIZE] = {0};
        memcpy(padded, value->data.data + at, size);
        list_add(list, single_to_node(context, value, span_of(padded, size), load_u64(padded)));
    }
    return list;
}

static bool single_from_node(document_context *context, const node *text, const entry *value,
                             property *parsed)
{
    node keyed = *text;
    keyed.key = value->place->key;
    property_key key = {single_type(value->tag), value->raw, 1};
    if (!property_from_node(&context->codepage, context->job->arena, &keyed, key, parsed))
        return false;
    parsed->data.size -= value->raw ? 0 : terminator_size(value->tag);
    return true;
}

bool entry_from_node(document_context *context, const node *text, entry *value)
{
    job *job = context->job;
    property parsed;
    size_t size = packed_item_size(value->tag);
    if (!has_item_streams(value->tag) && !size) {
        bool valid = single_from_node(context, text, value, &parsed);
        value->scalar = parsed.scalar;
        value->data = parsed.data;
        return valid;
    }
    /* A single value stands for a list of one, but XML gives an empty list as empty text. */
    bool is_list = text->kind == NODE_LIST;
    warn_if_flattened(job, text, value->place->key);
    size_t count = is_list ? text->count : text->kind != NODE_TEXT || text->size > 0;
    value->items = NEW_ARRAY(job->arena, span, count);
    writer packed = writer_in(job->arena);
    bool valid = true;
    for (const node *item = is_list ? text->first : text; count > 0; count--, item = item->next) {
        valid &= single_from_node(context, item, value, &parsed);
        if (!size) {
            value->items[value->count++] = parsed.data;
        } else if (size == GUID_SIZE) {
            write_bytes(&packed, parsed.data);
        } else {
            store_u64(writer_room(&packed, 8), parsed.scalar);
            packed.size += size;
        }
    }
    value->data = writer_bytes(&packed);
    return valid;
}
