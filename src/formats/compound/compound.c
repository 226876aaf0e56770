/* The format `compound`, which shows any compound file as a tree of storages and streams. */
#include "formats/compound/compound.h"

#include "base/unicode.h"

static const field stream_fields[] = {
    {"text", &text_shape, "The content, when it is UTF-8 text."},
    {"utf-16", &text_shape, "The content, when it is UTF-16 text."},
    {"data", &base64_shape, "The content, when it is neither."},
    {0},
};
const shape compound_stream_shape = LINE_SHAPE("stream", stream_fields);
const shape compound_streams_shape = TABLE_SHAPE("stream", &compound_stream_shape);

// clang-format off
#define CLASS_FIELD {"class", &guid_shape, "The class of the program that the storage belongs to."}
// clang-format on

static const field storage_fields[] = {CLASS_FIELD, COMPOUND_CHILDREN_FIELDS, {0}};
static const shape storage_shape = RECORD_SHAPE("storage", storage_fields);
const shape compound_storages_shape = TABLE_SHAPE("storage", &storage_shape);

static const field document_fields[] = {
    FORMAT_FIELD, CLASS_FIELD, COMPOUND_CHILDREN_FIELDS, EXACT_FIELD(&compound_exact_shape), {0},
};
static const shape document_shape = RECORD_SHAPE("compound", document_fields);

static bool is_utf8_text(span data)
{
    for (size_t at = 0; at < data.size;) {
        uint32_t character = utf8_next(data, &at);
        if (character == NOT_UTF8 || needs_escape(character))
            return false;
    }
    return true;
}

/* Nearly any bytes are valid UTF-16, so data counts as text only if at least a third of its
 * characters are ASCII. */
static bool is_utf16_text(span data)
{
    size_t ascii = 0;
    for (size_t at = 0; at + 1 < data.size; at += 2) {
        uint16_t unit = load_u16(data.data + at);
        bool is_terminator = unit == 0 && at + 2 == data.size;
        if (needs_escape(unit) && unit >> 11 != 0xD800 >> 11 && !is_terminator)
            return false;
        ascii += unit && unit < 0x80;
    }
    return data.size % 2 == 0 && ascii >= 2 && ascii * 6 >= data.size;
}

node *compound_stream_to_text(job *job, span data)
{
    node *stream = map_new(job->arena);
    if (data.size && is_utf8_text(data)) {
        writer text = writer_in(job->arena);
        for (size_t at = 0; at < data.size;)
            text_append(&text, utf8_next(data, &at));
        map_put_text(job->arena, stream, "text", writer_text(&text));
    } else if (is_utf16_text(data)) {
        map_put_text(job->arena, stream, "utf-16", text_from_utf16(job->arena, data));
    } else {
        map_put_bytes(job->arena, stream, "data", data);
    }
    return stream;
}

span compound_stream_from_text(job *job, const node *stream)
{
    if (node_count(stream) > 1)
        node_error(job, stream,
                   "a stream has one of `text`, `utf-16` and `data`; delete the others");
    writer data = writer_in(job->arena);
    write_utf16(&data, map_text(stream, "utf-16", ""));
    for (const char *text = map_text(stream, "text", ""); *text;)
        write_utf8(&data, text_next(&text));
    return data.size ? writer_bytes(&data) : map_bytes(stream, "data");
}

static node *storage_to_text(job *job, const compound_entry *storage)
{
    node *map = map_new(job->arena);
    map_put_bytes(job->arena, map, "class", storage->class_id);
    compound_children_to_text(job, storage, map);
    return map;
}

void compound_children_to_text(job *job, const compound_entry *storage, node *map)
{
    node *streams = map_new(job->arena);
    node *storages = map_new(job->arena);
    for (const compound_entry *child = storage ? storage->first : NULL; child;
         child = child->next) {
        if (child->is_storage)
            map_put(storages, child->name, storage_to_text(job, child));
        else
            map_put(streams, child->name, compound_stream_to_text(job, child->data));
    }
    map_put_filled(map, "streams", streams);
    map_put_filled(map, "storages", storages);
}

static compound_entry *storage_from_text(job *job, const node *map, compound_entry *parent)
{
    compound_entry *storage = compound_add_storage(job->arena, parent, parent ? map->key : "");
    static const uint8_t no_class[16];
    span class_id = map_bytes(map, "class");
    storage->class_id =
        span_equal(class_id, span_of(no_class, sizeof no_class)) ? NO_BYTES : class_id;
    storage->place = map;
    compound_children_from_text(job, map, storage);
    return storage;
}

void compound_children_from_text(job *job, const node *map, compound_entry *storage)
{
    EACH (stream, map_get(map, "streams"))
        compound_add_stream(job->arena, storage, stream->key,
                            compound_stream_from_text(job, stream))
            ->place = stream;
    EACH (child, map_get(map, "storages"))
        storage_from_text(job, child, storage);
}

static node *decode(document_context *context, span bytes)
{
    node *exact;
    const compound_entry *root = compound_read(context->job, bytes, &exact);
    if (!root)
        return NULL;
    node *document = storage_to_text(context->job, root);
    map_put(document, "exact", exact);
    return document;
}

static void encode(document_context *context, const node *document, writer *out)
{
    compound_write(context->job, storage_from_text(context->job, document, NULL),
                   map_get(document, "exact"), out);
}

static size_t count_streams(const node *storage)
{
    size_t count = node_count(map_get(storage, "streams"));
    EACH (child, map_get(storage, "storages"))
        count += count_streams(child);
    return count;
}

static summary summarize(const node *document)
{
    return (summary){0, count_streams(document), "stream", "streams", NULL};
}

static bool detect(document_context *context, span bytes)
{
    (void)context;
    return compound_detect(bytes);
}

const format compound_format = {
    .name = "compound",
    .help = "Any compound file, as a tree of storages and streams.",
    .shape = &document_shape,
    .detect = detect,
    .decode = decode,
    .encode = encode,
    .summarize = summarize,
};
