#include "formats/rpmsg/data_spaces.h"

#include "base/hash.h"
#include "formats/rpmsg/licence.h"
#include "tree/exact.h"

#define DATA_SPACE "\tDRMDataSpace"
#define TRANSFORM "\tDRMTransform"
#define VERSION_PATH "{U+0006}DataSpaces/Version"
#define MAP_PATH "{U+0006}DataSpaces/DataSpaceMap"
#define DEFINITION_PATH "{U+0006}DataSpaces/DataSpaceInfo/" DATA_SPACE
#define PRIMARY_PATH "{U+0006}DataSpaces/TransformInfo/" TRANSFORM "/{U+0006}Primary"

enum {
    LIST_HEADER_SIZE = 8,
    EXTENSION_HEADER_SIZE = 4
};

// clang-format off
#define VERSION_FIELDS                                                                             \
    {"reader", &text_shape, "The version that a reader needs. Default: 1.0."},                     \
    {"updater", &text_shape, "The version that an updater needs. Default: 1.0."},                  \
    {"writer", &text_shape, "The version that wrote it. Default: 1.0."}
#define VERSION_SLOTS                                                                              \
    {"reader", SLOT_VERSION, .text = "1.0"}, {"updater", SLOT_VERSION, .text = "1.0"},             \
    {"writer", SLOT_VERSION, .text = "1.0"}
// clang-format on

static const field version_fields[] = {
    {"feature", &text_shape, "The name of the data spaces feature."},
    VERSION_FIELDS,
    {0},
};
static const slot version_slots[] = {
    {"feature", SLOT_PADDED, .text = "Microsoft.Container.DataSpaces"},
    VERSION_SLOTS,
    {0},
};
static const field transform_fields[] = {
    {"id", &text_shape, "The class of the transform."},
    {"name", &text_shape, "The name of that class."},
    VERSION_FIELDS,
    {0},
};
static const slot transform_slots[] = {
    {"id", SLOT_PADDED, .text = "{C73DFACD-061F-43B0-8B64-0C620D2A8B50}"},
    {"name", SLOT_PADDED, .text = "Microsoft.Metadata.DRMTransform"},
    VERSION_SLOTS,
    {0},
};
static const field mapping_fields[] = {
    {"stream", &text_shape, "A stream that is transformed.", true},
    {"data-space", &text_shape, "The data space that says how.", true},
    {0},
};
static const slot mapping_slots[] = {
    {"stream", SLOT_PADDED, .text = CONTENT_STREAM},
    {"data-space", SLOT_PADDED, .text = DATA_SPACE},
    {0},
};
static const shape version_shape = RECORD_SHAPE("version", version_fields);
static const shape transform_shape = RECORD_SHAPE("transform", transform_fields);
static const shape mapping_shape = LINE_SHAPE("mapping", mapping_fields);
static const shape map_shape = LIST_SHAPE("mapping", &mapping_shape);
static const shape steps_shape = LIST_SHAPE("step", &text_shape);
static const field data_spaces_fields[] = {
    {"version", &version_shape, "The version of this storage's layout."},
    {"map", &map_shape, "Which stream is in which data space."},
    {"steps", &steps_shape, "The transforms of the content's data space, in order."},
    {"transform", &transform_shape, "The transform that holds the licence."},
    INCOMPLETE_FIELD,
    {0},
};
const shape data_spaces_shape = RECORD_SHAPE("data-spaces", data_spaces_fields);

static const field padding_fields[] = {
    EXACT_HASH_FIELD,
    {"data", &base64_shape, "What stands behind the licence instead of the usual zeros."},
    {0},
};
const shape licence_padding_shape = LINE_SHAPE("licence-padding", padding_fields);

static void write_mapping(document_context *context, const node *mapping, writer *out)
{
    span names = slots_bytes(context, mapping, mapping_slots);
    write_u32(out, (uint32_t)names.size + 12);
    write_u32(out, 1); /* the path has one part, */
    write_u32(out, 0); /* which is a stream */
    write_bytes(out, names);
}

/* Encodes the list `map` or `steps`. If `list` is NULL, it encodes a list of one default item. */
static span list_bytes(document_context *context, const node *list, bool is_map)
{
    writer out = writer_in(context->job->arena);
    write_u32(&out, LIST_HEADER_SIZE);
    size_t count = list ? node_count(list) : 1;
    write_u32(&out, (uint32_t)count);
    for (const node *item = node_first(list); count--; item = item ? item->next : NULL) {
        if (is_map)
            write_mapping(context, item, &out);
        else
            write_padded(&out, node_text(item, TRANSFORM));
    }
    return writer_bytes(&out);
}

static node *decode_list(document_context *context, const compound_entry *stream, bool is_map)
{
    job *job = context->job;
    if (!stream)
        return NULL;
    reader in = reader_of(stream->data);
    read_u32(&in);
    node *list = list_new(job->arena);
    for (uint32_t count = read_count(&in, 4); count && !in.problem; count--) {
        read_bytes(&in, is_map ? 12 : 0);
        list_add(list, is_map ? slots_read(context, &in, mapping_slots)
                              : text_new(job->arena, read_padded(job->arena, &in)));
    }
    return span_equal(list_bytes(context, list, is_map), stream->data) ? list : NULL;
}

static void write_primary(document_context *context, const node *transform, span licence,
                          writer *out)
{
    span head = slots_bytes(context, transform, transform_slots);
    uint32_t id_size = load_u32(head.data);
    write_u32(out, 12 + id_size + id_size % 4);
    write_u32(out, 1); /* the only type of transform */
    write_bytes(out, head);
    write_u32(out, EXTENSION_HEADER_SIZE);
    write_sized(out, licence);
}

static span usual_padding(span licence)
{
    return span_of("\0\0\0", (4 - licence.size % 4) % 4);
}

static node *decode_primary(document_context *context, const compound_entry *stream, node *document,
                            node *exact)
{
    if (!stream)
        return NULL;
    arena *arena = context->job->arena;
    reader in = reader_of(stream->data);
    read_u64(&in);
    node *transform = slots_read(context, &in, transform_slots);
    read_u32(&in);
    span licence = read_sized(&in);
    writer again = writer_in(arena);
    write_primary(context, transform, licence, &again);
    if (in.problem || !span_equal(writer_bytes(&again), reader_since(&in, 0)))
        return NULL;
    map_put(document, "licence", licence_to_text(arena, licence));
    span padding = span_from(stream->data, in.at);
    if (!span_equal(padding, usual_padding(licence))) {
        node *record = map_put(exact, "licence-padding", map_new(arena));
        map_put(record, "hash", exact_hash_new(arena, exact_hash(hash_bytes(0, licence))));
        map_put_bytes(arena, record, "data", padding);
    }
    return transform;
}

void data_spaces_decode(document_context *context, compound_entry *root, node *document,
                        node *exact)
{
    arena *arena = context->job->arena;
    const struct {
        const char *key, *path;
        node *value;
    } parts[] = {
        {"version", VERSION_PATH,
         slots_decode(context, stream_at(arena, root, VERSION_PATH), version_slots)},
        {"map", MAP_PATH, decode_list(context, stream_at(arena, root, MAP_PATH), true)},
        {"steps", DEFINITION_PATH,
         decode_list(context, stream_at(arena, root, DEFINITION_PATH), false)},
        {"transform", PRIMARY_PATH,
         decode_primary(context, stream_at(arena, root, PRIMARY_PATH), document, exact)},
    };
    node *spaces = map_put(document, "data-spaces", map_new(arena));
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (map_put(spaces, parts[i].key, parts[i].value))
            entry_remove(arena, root, parts[i].path);
        else
            mark_incomplete(arena, spaces);
    }
}

static void encode_primary(document_context *context, const node *document, compound_entry *root)
{
    job *job = context->job;
    const node *spaces = map_get(document, "data-spaces");
    const node *given = map_get(document, "licence");
    if (!given) {
        if (stream_is_due(spaces, "transform"))
            node_error(job, document, "`licence` is missing; nobody can open a message without it");
        return;
    }
    span licence = licence_from_text(job, given);
    writer out = writer_in(job->arena);
    write_primary(context, map_get(spaces, "transform"), licence, &out);
    const node *padding = map_get(map_get(document, "exact"), "licence-padding");
    bool is_same = exact_hash_value(map_get(padding, "hash")) == exact_hash(hash_bytes(0, licence));
    write_bytes(&out, is_same ? map_bytes(padding, "data") : usual_padding(licence));
    stream_put(job->arena, root, PRIMARY_PATH, writer_bytes(&out), given);
}

void data_spaces_encode(document_context *context, const node *document, compound_entry *root)
{
    arena *arena = context->job->arena;
    const node *spaces = map_get(document, "data-spaces");
    const node *version = map_get(spaces, "version");
    const node *map = map_get(spaces, "map");
    const node *steps = map_get(spaces, "steps");
    if (stream_is_due(spaces, "version"))
        stream_put(arena, root, VERSION_PATH, slots_bytes(context, version, version_slots),
                   version);
    if (stream_is_due(spaces, "map"))
        stream_put(arena, root, MAP_PATH, list_bytes(context, map, true), map);
    if (stream_is_due(spaces, "steps"))
        stream_put(arena, root, DEFINITION_PATH, list_bytes(context, steps, false), steps);
    encode_primary(context, document, root);
}

/* The default of each of these slots is the one value that MS-OFFCRYPTO allows. */
static void review_slots(review *review, const node *map, const slot *slots)
{
    for (const slot *slot = slots; slot->key; slot++) {
        const node *value = map_get(map, slot->key);
        if (!text_equal_any_case(node_text(value, slot->text), slot->text))
            review_report(review, (flaw){value, slot->key, value}, "`%s` must be %s; delete it",
                          slot->key, slot->text);
    }
}

void review_data_spaces(review *review, const node *spaces)
{
    review_slots(review, map_get(spaces, "version"), version_slots);
    review_slots(review, map_get(spaces, "transform"), transform_slots);
    static const char *const lists[] = {"map", "steps"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const node *list = map_get(spaces, lists[i]);
        const node *first = node_first(list);
        bool is_usual =
            node_count(list) == 1 && (text_equal(node_text(first, ""), TRANSFORM) ||
                                      (text_equal(map_text(first, "stream", ""), CONTENT_STREAM) &&
                                       text_equal(map_text(first, "data-space", ""), DATA_SPACE)));
        if (list && !is_usual)
            review_report(review, (flaw){list, lists[i], list},
                          "`%s` must lead from the content to its licence; delete it to get the "
                          "usual one",
                          lists[i]);
    }
}
