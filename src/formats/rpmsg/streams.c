#include "formats/rpmsg/streams.h"

#include "base/codepage.h"
#include "base/dates.h"
#include "base/encodings.h"
#include "base/unicode.h"

enum {
    LONG_LENGTH = 0xFF
};

const char *read_padded(arena *arena, reader *in)
{
    span units = read_sized(in);
    read_bytes(in, units.size % 4);
    return text_from_utf16(arena, span_of(units.data, units.size & ~(size_t)1));
}

void write_padded(writer *out, const char *text)
{
    size_t start = out->size;
    write_u32(out, 0);
    write_utf16(out, text);
    size_t size = out->size - start - 4;
    store_u32(out->data + start, (uint32_t)size);
    write_repeated(out, 0, size % 4);
}

size_t read_short_length(reader *in)
{
    size_t length = read_u8(in);
    return length == LONG_LENGTH ? read_u16(in) : length;
}

void write_short_length(writer *out, size_t length)
{
    write_u8(out, length < LONG_LENGTH ? (uint8_t)length : LONG_LENGTH);
    if (length >= LONG_LENGTH)
        write_u16(out, (uint16_t)length);
}

static node *read_slot(document_context *context, reader *in, const slot *slot)
{
    arena *arena = context->job->arena;
    switch (slot->kind) {
    case SLOT_U16:
    case SLOT_U32: {
        uint32_t number = slot->kind == SLOT_U16 ? read_u16(in) : read_u32(in);
        return slot->words ? word_new(arena, slot->words, number) : integer_new(arena, number);
    }
    case SLOT_BOOLEAN:
        return boolean_new(arena, read_u32(in) != 0);
    case SLOT_FILETIME: {
        uint64_t filetime = read_u64(in);
        return text_new(arena, filetime ? filetime_to_text(arena, filetime) : "");
    }
    case SLOT_VERSION: {
        unsigned both = read_u32(in);
        return text_new(arena, arena_printf(arena, "%u.%u", both & UINT16_MAX, both >> 16));
    }
    case SLOT_PADDED:
        return text_new(arena, read_padded(arena, in));
    case SLOT_SHORT_WIDE:
        return text_new(arena, text_from_utf16(arena, read_bytes(in, 2 * read_short_length(in))));
    case SLOT_SHORT_8BIT:
        break;
    }
    return text_new(
        arena, text_from_8bit(&context->codepage, arena, read_bytes(in, read_short_length(in))));
}

node *slots_read(document_context *context, reader *in, const slot *slots)
{
    node *map = map_new(context->job->arena);
    for (const slot *slot = slots; slot->key; slot++)
        map_put(map, slot->key, read_slot(context, in, slot));
    return map;
}

/* Returns the text with a question mark for each character that the code page lacks, as Windows
 * does. */
static const char *narrowed(document_context *context, const char *text)
{
    job *job = context->job;
    writer bytes = writer_in(job->arena);
    writer one = writer_in(job->arena);
    while (*text) {
        one.size = 0;
        text_append(&one, text_next(&text));
        size_t before = bytes.size;
        if (write_8bit(&context->codepage, &bytes, writer_text(&one))) {
            bytes.size = before;
            write_char(&bytes, '?');
            context->codepage.was_needed = true; /* another code page might have it */
        }
    }
    return text_from_8bit(&context->codepage, job->arena, writer_finish(&bytes));
}

static const char *default_text(document_context *context, const node *map, const slot *slots,
                                const slot *slot)
{
    const char *text = NULL;
    const struct slot *source = slot;
    while (!text && source->default_key) {
        const char *key = source->default_key;
        for (source = slots; !text_equal(source->key, key);)
            source++;
        text = map_text(map, key, NULL);
    }
    if (!text)
        text = source->text ? source->text : "";
    return slot->kind == SLOT_SHORT_8BIT ? narrowed(context, text) : text;
}

static void write_version(job *job, const node *value, const char *text, writer *out)
{
    for (const char *end = "."; end; end = *end ? "" : NULL) {
        uint32_t number = 0;
        const char *start = text;
        while (ascii_is_digit(*text) && number <= UINT16_MAX)
            number = number * 10 + (uint32_t)(*text++ - '0');
        if (text == start || number > UINT16_MAX || *text++ != *end) {
            node_error(job, value, "a version is two numbers with a dot, such as \"1.0\"");
            return;
        }
        write_u16(out, (uint16_t)number);
    }
}

static void write_short(document_context *context, const node *value, const char *text, bool wide,
                        writer *out)
{
    job *job = context->job;
    writer bytes = writer_in(job->arena);
    uint32_t lacking = write_string(&context->codepage, &bytes, text, wide);
    size_t length = wide ? bytes.size / 2 : bytes.size;
    if (lacking)
        node_error(job, value, "%s", codepage_complaint(&context->codepage, lacking));
    if (length > UINT16_MAX)
        node_error(job, value, "this is longer than 65535 characters; shorten it");
    write_short_length(out, length);
    write_bytes(out, writer_bytes(&bytes));
}

static void write_slot(document_context *context, const node *map, const slot *slots,
                       const slot *slot, writer *out)
{
    const node *value = map_get(map, slot->key);
    const char *text = node_text(value, default_text(context, map, slots, slot));
    int64_t number = slot->words ? word_value(slot->words, value, slot->number)
                                 : node_integer(value, slot->number);
    uint64_t filetime = 0;
    switch (slot->kind) {
    case SLOT_U16:
        write_u16(out, (uint16_t)number);
        break;
    case SLOT_U32:
        write_u32(out, (uint32_t)number);
        break;
    case SLOT_BOOLEAN:
        write_u32(out, node_boolean(value, false));
        break;
    case SLOT_FILETIME:
        if (*text && !parse_filetime(text, &filetime))
            node_error(context->job, value, "`%s` takes a time such as 2024-05-31T14:30:00Z",
                       slot->key);
        write_u64(out, filetime);
        break;
    case SLOT_VERSION:
        write_version(context->job, value, text, out);
        break;
    case SLOT_PADDED:
        write_padded(out, text);
        break;
    case SLOT_SHORT_WIDE:
    case SLOT_SHORT_8BIT:
        write_short(context, value ? value : map, text, slot->kind == SLOT_SHORT_WIDE, out);
        break;
    }
}

void slots_write(document_context *context, const node *map, const slot *slots, writer *out)
{
    for (const slot *slot = slots; slot->key; slot++)
        write_slot(context, map, slots, slot, out);
}

span slots_bytes(document_context *context, const node *map, const slot *slots)
{
    writer out = writer_in(context->job->arena);
    slots_write(context, map, slots, &out);
    return writer_finish(&out);
}

node *slots_decode(document_context *context, const compound_entry *stream, const slot *slots)
{
    if (!stream)
        return NULL;
    reader in = reader_of(stream->data);
    node *map = slots_read(context, &in, slots);
    job_state mark = job_mark(context->job);
    bool is_same = span_equal(slots_bytes(context, map, slots), stream->data);
    job_rewind(context->job, mark);
    return is_same ? map : NULL;
}

void slots_drop_defaults(document_context *context, node *map, const slot *slots)
{
    for (const slot *slot = slots; slot->key; slot++) {
        const node *value = map_get(map, slot->key);
        bool is_default = node_is(value, NODE_TEXT)
                              ? text_equal(value->text, default_text(context, map, slots, slot))
                              : value->number == slot->number;
        if (is_default && !slot->words)
            map_remove(map, slot->key);
    }
}

/* Returns the first name in `*path` and advances `*path` past it, to NULL after the last name. */
static const char *next_name(arena *arena, const char **path)
{
    const char *name = *path;
    const char *slash = strchr(name, '/');
    *path = slash ? slash + 1 : NULL;
    return slash ? arena_text(arena, span_of(name, (size_t)(slash - name))) : name;
}

static compound_entry *entry_at(arena *arena, compound_entry *entry, const char *path)
{
    while (entry && path) {
        const char *name = next_name(arena, &path);
        entry = compound_child(entry, name);
        if (entry && !text_equal(entry->name, name))
            return NULL;
    }
    return entry;
}

compound_entry *stream_at(arena *arena, compound_entry *root, const char *path)
{
    compound_entry *entry = entry_at(arena, root, path);
    return entry && !entry->is_storage ? entry : NULL;
}

compound_entry *storage_at(arena *arena, compound_entry *root, const char *path)
{
    compound_entry *entry = entry_at(arena, root, path);
    return entry && entry->is_storage ? entry : NULL;
}

void entry_remove(arena *arena, compound_entry *root, const char *path)
{
    const char *name = next_name(arena, &path);
    compound_entry *child = compound_child(root, name);
    if (path)
        entry_remove(arena, child, path);
    if (!path || (!child->first && !child->class_id.size))
        compound_take(root, name);
}

compound_entry *storage_put(arena *arena, compound_entry *root, const char *path)
{
    while (path) {
        const char *name = next_name(arena, &path);
        compound_entry *found = storage_at(arena, root, name);
        root = found ? found : compound_add_storage(arena, root, name);
    }
    return root;
}

void stream_put(arena *arena, compound_entry *root, const char *path, span data, const node *place)
{
    const char *name = next_name(arena, &path);
    for (; path; name = next_name(arena, &path))
        root = storage_put(arena, root, name);
    /* A default stream has no `place`, and yields to one of the same name that the text gives. */
    if (place || !compound_child(root, name))
        compound_add_stream(arena, root, name, data)->place = place;
}

bool stream_is_due(const node *map, const char *key)
{
    return map_get(map, key) || !map_boolean(map, "incomplete", false);
}

void mark_incomplete(arena *arena, node *map)
{
    map_set(map, "incomplete", boolean_new(arena, true));
}

void storage_to_text(job *job, const compound_entry *storage, node *map)
{
    compound_children_to_text(job, storage, map);
    map_put_bytes(job->arena, map, "class", storage->class_id);
}

void storage_from_text(job *job, const node *map, compound_entry *storage)
{
    compound_children_from_text(job, map, storage);
    if (map_bytes(map, "class").size == GUID_SIZE)
        storage->class_id = map_bytes(map, "class");
}
