#include "formats/folder_flags/folder_flags.h"

#include "base/encodings.h"
#include "formats/review.h"

enum record_id {
    ID_INVALID = 0,
    ID_FLAGS = 1,
    ID_SEARCH_FOLDER = 2,
    ID_SEARCH_TAG = 3,
    ID_TO_DO_VERSION = 5,
    ID_COUNT = 256
};

enum {
    COUNT_BITS = 0x03,
    HIDE_POLICY = 0x20,
    NAMED_BITS = COUNT_BITS | HIDE_POLICY,
    TO_DO_VERSION = 0x000C0000
};

static const word count_words[] = {{"default", 0}, {"unread", 1}, {"total", 2}, {0}};
static const shape count_shape = {.kind = SHAPE_WORD, .words = count_words, .max = COUNT_BITS};
static const shape id_shape = INTEGER_SHAPE(0, UINT8_MAX);

static const field record_fields[] = {
    {"id", &id_shape, "The record's id.", true},
    {"data", &hex_shape, "Its bytes, at most 255."},
    {"unchecked", &boolean_shape, "Allows id 0, a repeated id, or one that has a key of its own."},
    {0},
};
static const shape record_shape = LINE_SHAPE("record", record_fields);
static const shape records_shape = LIST_SHAPE("record", &record_shape);

static const shape order_shape = {
    .kind = SHAPE_LIST, .name = "id", .item = &id_shape, .one_line = true};
static const field exact_fields[] = {
    {"order", &order_shape, "The records' ids in a file that was not sorted by id."},
    TOLERATED_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"show-count", &count_shape, "Which number of items stands beside the folder's name."},
    {"hide-policy", &boolean_shape, "Hides the text about the folder's retention policy."},
    {"other-flags", &hex32_shape, "Undocumented bits, which must be kept as they are."},
    {"search-folder-id", &guid_shape, "Ties a search folder to its definition."},
    {"search-folder-tag", &hex32_shape, "The tag of that definition."},
    {"to-do-version", &hex32_shape, "Version of the To-Do search folder: 0x000C0000."},
    {"other-records", &records_shape, "Undocumented records, which must be kept as they are."},
    {"unchecked", &boolean_shape, "Allows a `show-count` that has no word."},
    EXACT_FIELD(&exact_shape),
    {0},
};
static const shape document_shape = RECORD_SHAPE("folder-flags", document_fields);

/* Returns the key that the text uses for a record id, or NULL if it has none. */
static const char *key_of(size_t id)
{
    static const char *const keys[] = {[ID_FLAGS] = "show-count",
                                       [ID_SEARCH_FOLDER] = "search-folder-id",
                                       [ID_SEARCH_TAG] = "search-folder-tag",
                                       [ID_TO_DO_VERSION] = "to-do-version"};
    return id < COUNT_OF(keys) ? keys[id] : NULL;
}

typedef VECTOR(span) span_vector;

/* Returns an array with one empty vector for each id, to collect the data of its records. */
static span_vector *records_new(arena *arena)
{
    span_vector *by_id = NEW_ARRAY(arena, span_vector, ID_COUNT);
    for (size_t id = 0; id < ID_COUNT; id++)
        by_id[id].arena = arena;
    return by_id;
}

static void decode_flags(arena *arena, node *document, uint32_t flags)
{
    map_put(document, "show-count", word_new(arena, count_words, flags & COUNT_BITS));
    if (flags & HIDE_POLICY)
        map_put_boolean(arena, document, "hide-policy", true);
    if (flags & ~(uint32_t)NAMED_BITS)
        map_put_integer(arena, document, "other-flags", flags & ~(uint32_t)NAMED_BITS);
    if (!word_for(count_words, flags & COUNT_BITS))
        map_put_boolean(arena, document, "unchecked", true);
}

static bool decode_known(arena *arena, node *document, size_t id, span data)
{
    if (!key_of(id) || data.size != (id == ID_SEARCH_FOLDER ? GUID_SIZE : 4))
        return false;
    if (id == ID_FLAGS)
        decode_flags(arena, document, load_u32(data.data));
    else if (id == ID_SEARCH_FOLDER)
        map_put_bytes(arena, document, key_of(id), data);
    else
        map_put_integer(arena, document, key_of(id), load_u32(data.data));
    return true;
}

static node *describe_records(arena *arena, const span_vector *by_id)
{
    node *document = map_new(arena);
    node *others = list_new(arena);
    for (size_t id = 0; id < ID_COUNT; id++) {
        for (size_t i = 0; i < by_id[id].count; i++) {
            span data = by_id[id].items[i];
            if (i == 0 && decode_known(arena, document, id, data))
                continue;
            node *record = list_add(others, map_new(arena));
            map_put_integer(arena, record, "id", (int64_t)id);
            map_put_bytes(arena, record, "data", data);
            if (i > 0 || id == ID_INVALID || key_of(id))
                map_put_boolean(arena, record, "unchecked", true);
        }
    }
    map_put_filled(document, "other-records", others);
    return document;
}

static void review_flags(review *review, const node *document)
{
    const node *version = map_get(document, key_of(ID_TO_DO_VERSION));
    if (node_integer(version, TO_DO_VERSION) != TO_DO_VERSION)
        review_report(review, (flaw){version, "to-do-version", version},
                      "`to-do-version` must be 0x000C0000; change it, or delete it");
}

static node *decode(document_context *context, span bytes)
{
    arena *arena = context->job->arena;
    span_vector *by_id = records_new(arena);
    node *order = list_new(arena);
    bool is_sorted = true;
    for (reader in = reader_of(bytes); reader_left(&in);) {
        uint8_t id = read_u8(&in);
        *PUSH(&by_id[id]) = read_bytes(&in, read_u8(&in));
        if (in.problem) {
            job_report_damage(context->job, &in,
                              arena_printf(arena, "record %zu", node_count(order) + 1));
            return NULL;
        }
        is_sorted &= id >= node_integer(order->last, 0);
        list_add(order, integer_new(arena, id));
    }
    node *document = describe_records(arena, by_id);
    if (!is_sorted)
        map_put(map_put(document, "exact", map_new(arena)), "order", order);
    return review_decoded(context, document, review_flags);
}

static void add_number(span_vector *records, uint32_t value)
{
    uint8_t *data = arena_alloc(records->arena, 4);
    store_u32(data, value);
    *PUSH(records) = span_of(data, 4);
}

static void add_flags(job *job, const node *document, span_vector *records)
{
    const node *count = map_get(document, "show-count");
    const node *hide = map_get(document, "hide-policy");
    const node *other = map_get(document, "other-flags");
    if (node_is(count, NODE_INTEGER) && !map_boolean(document, "unchecked", false))
        node_error(job, count,
                   "`show-count` takes default, unread or total; to write this number "
                   "all the same, add `unchecked: true`");
    if (node_integer(other, 0) & NAMED_BITS)
        node_error(job, other,
                   "the bits 0x23 belong to `show-count` and `hide-policy`; take them "
                   "out of `other-flags`");
    if (count || hide || other)
        add_number(records, (uint32_t)(word_value(count_words, count, 0) | node_integer(other, 0) |
                                       (node_boolean(hide, false) ? HIDE_POLICY : 0)));
}

static void add_other(job *job, const node *record, span_vector *by_id)
{
    const node *given = map_get(record, "id");
    if (!node_is(given, NODE_INTEGER))
        return;
    uint8_t id = (uint8_t)given->number;
    const node *data = map_get(record, "data");
    if (node_bytes(data).size > UINT8_MAX)
        node_error(job, data, "a record holds at most 255 bytes, and this has %zu; shorten it",
                   node_bytes(data).size);
    const char *fault = id == ID_INVALID ? "is invalid; use another"
                        : key_of(id) ? arena_printf(job->arena, "has a key; use `%s`", key_of(id))
                        : by_id[id].count ? "is repeated; keep one record"
                                          : NULL;
    if (fault && !map_boolean(record, "unchecked", false))
        node_error(job, given, "id %u %s, or add `unchecked: true`", (unsigned)id, fault);
    *PUSH(&by_id[id]) = node_bytes(data);
}

/* Writes the next record with this id. Returns false when none is left. */
static bool write_next(writer *out, const span_vector *by_id, size_t *written, uint8_t id)
{
    if (written[id] == by_id[id].count)
        return false;
    span data = by_id[id].items[written[id]++];
    write_u8(out, id);
    write_u8(out, (uint8_t)data.size);
    write_bytes(out, data);
    return true;
}

static void encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    span_vector *by_id = records_new(job->arena);
    add_flags(job, document, &by_id[ID_FLAGS]);
    for (size_t id = ID_SEARCH_FOLDER; id <= ID_TO_DO_VERSION; id++) {
        const node *value = key_of(id) ? map_get(document, key_of(id)) : NULL;
        if (value && id == ID_SEARCH_FOLDER)
            *PUSH(&by_id[id]) = node_bytes(value);
        else if (value)
            add_number(&by_id[id], (uint32_t)node_integer(value, 0));
    }
    EACH (record, map_get(document, "other-records"))
        add_other(job, record, by_id);

    size_t written[ID_COUNT] = {0};
    EACH (id, map_get(map_get(document, "exact"), "order"))
        write_next(out, by_id, written, (uint8_t)node_integer(id, 0));
    for (size_t id = 0; id < ID_COUNT; id++)
        while (write_next(out, by_id, written, (uint8_t)id))
            continue;
    review_encoded(context, document, review_flags);
}

static summary summarize(const node *document)
{
    size_t count = node_count(map_get(document, "other-records"));
    for (size_t id = ID_SEARCH_FOLDER; id <= ID_TO_DO_VERSION; id++)
        count += key_of(id) && map_get(document, key_of(id));
    count += map_get(document, "show-count") || map_get(document, "hide-policy") ||
             map_get(document, "other-flags");
    return (summary){0, count, "record", "records", NULL};
}

const format folder_flags_format = {
    .name = "folder-flags",
    .help = "How Outlook shows a folder: its PidTagExtendedFolderFlags.",
    .shape = &document_shape,
    .decode = decode,
    .encode = encode,
    .summarize = summarize,
};
