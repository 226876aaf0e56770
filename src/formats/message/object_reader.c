#include "formats/message/object_reader.h"

#include "base/encodings.h"

compound_entry *unread_child(const object_reader *in, const char *name)
{
    return lookup_get_text(&in->children, arena_lower(in->arena, name));
}

static compound_entry *child_named(const object_reader *in, const char *name, bool is_storage)
{
    compound_entry *child = unread_child(in, name);
    return child && child->is_storage == is_storage ? child : NULL;
}

void mark_understood(object_reader *in, const char *name)
{
    void **place = lookup_place_text(&in->children, arena_lower(in->arena, name));
    const compound_entry *child = *place;
    if (!text_equal(child->name, name))
        list_add(in->spellings, text_new(in->arena, child->name));
    *place = NULL;
}

bool holds_object(const compound_entry *storage, object_kind kind)
{
    const compound_entry *stream = compound_child(storage, PROPERTY_STREAM);
    return stream && !stream->is_storage && stream->data.size >= usual_header_size(kind);
}

static bool read_items(object_reader *in, entry *value, span lengths)
{
    size_t width = terminator_size(value->tag);
    size_t stride = width ? 4 : 8;
    size_t count = lengths.size / stride;
    size_t terminated = 0;
    bool is_ragged = false;
    VECTOR(span) items = VECTOR_IN(in->arena);
    for (size_t i = 0; i < count; i++) {
        const compound_entry *item =
            child_named(in, item_stream_name(in->arena, value->tag, i), false);
        if (!item)
            return false;
        *PUSH(&items) = item->data;
        terminated += is_terminated(item->data, width);
        is_ragged |= width && item->data.size % width;
    }
    if (lengths.size % stride)
        return false;
    value->items = items.items;
    value->count = count;
    value->raw = is_ragged || (terminated && terminated < count);
    value->odd_ending = width && count && !terminated && !value->raw;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *length = lengths.data + i * stride;
        junk_keep(&in->junk, width ? load_u32(length) : load_u64(length), value->items[i].size,
                  stride);
        value->items[i].size -= terminated && !value->raw ? width : 0;
        mark_understood(in, item_stream_name(in->arena, value->tag, i));
    }
    return true;
}

static bool read_stream(object_reader *in, entry *value, span data)
{
    if (has_item_streams(value->tag))
        return read_items(in, value, data);
    size_t item_size = packed_item_size(value->tag);
    if (value->tag & PT_MULTIPLE ? !item_size || data.size % item_size
                                 : tag_type(value->tag) == PT_CLSID && data.size != GUID_SIZE)
        return false;
    size_t width = terminator_size(value->tag);
    value->raw = width && data.size % width;
    value->odd_ending = !value->raw && is_terminated(data, width);
    value->data = span_of(data.data, data.size - (value->odd_ending ? width : 0));
    return true;
}

static bool read_value(object_reader *in, entry *value, uint64_t stored)
{
    bool is_object = tag_type(value->tag) == PT_OBJECT;
    if (!is_object && !has_stream(value->tag)) {
        value->scalar = scalar_from_union(tag_type(value->tag), stored);
        return true;
    }
    if (value->number > 1)
        return false;
    const char *name = value_stream_name(in->arena, value->tag);
    compound_entry *child = child_named(in, name, is_object);
    if (!child ||
        (is_object ? value->tag != TAG_ATTACH_OBJECT || in->object.kind != OBJECT_ATTACHMENT
                   : !read_stream(in, value, child->data)))
        return false;
    if (is_object) {
        in->inner = child;
        value->shown = true;
        value->scalar = holds_object(child, OBJECT_EMBEDDED) ? EMBEDDED_MESSAGE : EMBEDDED_OLE;
    }
    mark_understood(in, name);
    return true;
}

bool read_entries(object_reader *in, reader *stream)
{
    lookup latest = lookup_in(in->arena);
    bool is_usual = true;
    uint32_t previous = 0;
    while (reader_left(stream) >= ENTRY_SIZE) {
        span tag = read_bytes(stream, 4);
        uint32_t flags = read_u32(stream);
        uint64_t stored = read_u64(stream);
        const node *index = lookup_get(&latest, tag);
        entry value = {.tag = load_u32(tag.data), .number = 1};
        if (index)
            value = in->object.entries.items[index->number];
        /* A tag can have only one stream, so a second entry with that tag repeats the first. */
        bool repeats = index && !value.unreadable && type_scalar_size(tag_type(value.tag)) < 0;
        if (!repeats) {
            value = (entry){.tag = value.tag, .number = value.number + (index != NULL)};
            value.unreadable = !read_value(in, &value, stored);
            value.scalar = value.unreadable ? stored : value.scalar;
            *lookup_place(&latest, tag) = integer_new(in->arena, (int64_t)in->object.entries.count);
            *PUSH(&in->object.entries) = value;
        }
        junk_keep(&in->junk, stored, usual_field(&value), 8);
        write_printf(&in->layout, "%s%08X", in->layout.size ? " " : "", (unsigned)value.tag);
        if (flags != USUAL_FLAGS)
            write_printf(&in->layout, "/%X", (unsigned)flags);
        write_text(&in->layout, value.odd_ending ? "/z" : "");
        is_usual &= !repeats && value.tag >= previous && flags == USUAL_FLAGS && !value.odd_ending;
        previous = value.tag;
    }
    return is_usual;
}

/* Some programs give an embedded message the header of a top-level message, or the other way
 * round. */
size_t found_header_size(object_kind kind, span stream)
{
    size_t usual = usual_header_size(kind);
    size_t other = kind == OBJECT_FILE ? 24 : kind == OBJECT_EMBEDDED ? 32 : usual;
    bool fits_other = stream.size >= other + ENTRY_SIZE &&
                      (stream.size - other) % ENTRY_SIZE == 0 &&
                      (load_u32(stream.data + 24) != 0) == (other == 24);
    return fits_other ? other : usual;
}
