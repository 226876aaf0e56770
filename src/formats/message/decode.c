/* Decodes a message by turning the entries of each object into text. */
#include "formats/message/object_reader.h"

#include <stdlib.h>

enum {
    LONGEST_HEX_VALUE = 256
};

static node *decode_object(name_map *names, compound_entry *storage, object_kind kind,
                           object *parent, node *exact);

static void choose_encoding(object_reader *in)
{
    size_t counts[3] = {0};
    EACH_ENTRY (value, &in->object)
        counts[terminator_size(value->tag)]++;
    in->object.wide = counts[2] >= counts[1];
    if (!in->object.wide)
        map_put_text(in->arena, in->text, "strings", "8-bit");
    int number = message_codepage(&in->object);
    codepage *codepage = &in->object.context->codepage;
    if (number != codepage->number) {
        map_put_integer(in->arena, in->text, "codepage", number);
        codepage->number = number;
    }
}

static bool parse_storage_number(arena *arena, const char *name, const char *prefix,
                                 uint32_t *number)
{
    if (!text_starts_any_case(name, prefix))
        return false;
    *number = (uint32_t)strtoul(name + strlen(prefix), NULL, 16);
    return text_equal_any_case(name, part_storage_name(arena, prefix, *number));
}

static void decode_parts(object_reader *in, object_kind kind, const char *prefix, const char *key)
{
    node *parts = list_new(in->arena);
    uint32_t *next = &in->object.header[kind == OBJECT_ATTACHMENT];
    for (compound_entry *child = in->storage->first; child; child = child->next) {
        uint32_t number;
        if (!parse_storage_number(in->arena, child->name, prefix, &number) || number < *next ||
            number > INT32_MAX || !holds_object(child, kind))
            continue;
        node *exact = map_new(in->arena);
        if (number != *next)
            map_put_integer(in->arena, exact, "number", number);
        list_add(parts, decode_object(in->names, child, kind, &in->object, exact));
        mark_understood(in, part_storage_name(in->arena, prefix, number));
        *next = number + 1;
    }
    next[2] = parts->count;
    map_put_filled(in->text, key, parts);
}

static void decode_attachment(object_reader *in)
{
    job *job = in->names->job;
    entry *name =
        object_find(&in->object, make_tag(ID_LONG_FILENAME, string_type(in->object.wide)));
    if (name && !name->raw) {
        map_put(in->text, "filename", entry_to_node(in->object.context, name));
        name->shown = true;
    }
    entry *data = object_find(&in->object, TAG_ATTACH_DATA);
    if (data && !data->shown) {
        map_put(in->text, "data", bytes_new(in->arena, data->data));
        data->shown = true;
    }
    if (holds_object(in->inner, OBJECT_EMBEDDED)) {
        map_put(
            in->text, "message",
            decode_object(in->names, in->inner, OBJECT_EMBEDDED, &in->object, map_new(in->arena)));
    } else if (in->inner) {
        node *ole = map_put(in->text, "ole", map_new(in->arena));
        map_put_bytes(in->arena, ole, "class", in->inner->class_id);
        compound_children_to_text(job, in->inner, ole);
    }
}

static void note_derived_values(object_reader *in)
{
    uint32_t datatypes = derived_datatypes(&in->object);
    entry *stated = object_find(&in->object, TAG_DATATYPES);
    size_t statements = 0;
    EACH_ENTRY (value, &in->object)
        statements += value->tag == TAG_DATATYPES;
    if (datatypes && stated && statements == 1 && stated->scalar == datatypes)
        stated->shown = true;
    else if (datatypes || stated)
        map_put_integer(in->arena, in->exact, "datatypes", datatypes);
    const entry *size = size_entry(&in->object);
    if (size) {
        map_put_integer(in->arena, in->exact, "stated-size", (uint32_t)size->scalar);
        map_put_integer(in->arena, in->exact, "content-size", (uint32_t)content_size(&in->object));
    }
}

/* Well-known properties sort first, then named properties, then hexadecimal tags. */
static int key_rank(const char *key)
{
    return text_starts_any_case(key, "PidTag") ? 0 : text_starts_any_case(key, "0x") ? 2 : 1;
}

typedef struct shown_value {
    const char *table, *key;
    node *value;
} shown_value;

static int compare_shown(const void *left, const void *right)
{
    const char *a = ((const shown_value *)left)->key;
    const char *b = ((const shown_value *)right)->key;
    return key_rank(a) != key_rank(b) ? key_rank(a) - key_rank(b) : strcmp(a, b);
}

static void show_properties(object_reader *in)
{
    shown_value *shown = NEW_ARRAY(in->arena, shown_value, in->object.entries.count);
    size_t count = 0;
    EACH_ENTRY (value, &in->object) {
        if (value->shown)
            continue;
        property_key parts = {value->tag, value->raw, value->number};
        const char *key = message_key_text(in->names, parts, in->object.wide);
        if (value->unreadable) {
            writer stored = writer_in(in->arena);
            write_u64(&stored, value->scalar);
            shown[count++] =
                (shown_value){"unreadable", key, bytes_new(in->arena, writer_bytes(&stored))};
        } else if (tag_type(value->tag) == PT_BINARY && value->data.size > LONGEST_HEX_VALUE) {
            shown[count++] = (shown_value){"binaries", key, bytes_new(in->arena, value->data)};
        } else {
            shown[count++] =
                (shown_value){"properties", key, entry_to_node(in->object.context, value)};
        }
    }
    qsort(shown, count, sizeof *shown, compare_shown);
    for (size_t i = 0; i < count; i++) {
        node *table = map_get(in->text, shown[i].table);
        map_put(table ? table : map_put(in->text, shown[i].table, map_new(in->arena)), shown[i].key,
                shown[i].value);
    }
}

static void show_leftovers(object_reader *in)
{
    compound_entry *rest = compound_add_storage(in->arena, NULL, "");
    for (const compound_entry *child = in->storage->first; child; child = child->next) {
        if (!unread_child(in, child->name))
            continue;
        compound_entry *copy = compound_add_storage(in->arena, rest, child->name);
        *copy = *child;
        copy->next = NULL;
    }
    compound_children_to_text(in->names->job, rest, in->text);
}

static void note_remainder(object_reader *in, span header, span slack)
{
    for (size_t i = 0; i < header.size / 4; i++)
        junk_keep(&in->junk, load_u32(header.data + 4 * i),
                  i >= 2 && i < 6 ? in->object.header[i - 2] : 0, 4);
    size_t before = in->exact->count;
    junk_store(in->arena, in->exact, &in->junk);
    map_put_bytes(in->arena, in->exact, "slack", slack);
    if (header.size != usual_header_size(in->object.kind))
        map_put_integer(in->arena, in->exact, "header-size", (int64_t)header.size);
    if (in->exact->count > before)
        map_put(in->exact, "hash", exact_hash_new(in->arena, object_hash(&in->object)));
    span class_id = in->storage->class_id;
    if (!span_equal(class_id, in->object.kind == OBJECT_FILE ? MESSAGE_CLASS_ID : NO_BYTES))
        map_put_bytes(in->arena, in->exact, "class", class_id.size ? class_id : NO_CLASS_ID);
}

static node *decode_object(name_map *names, compound_entry *storage, object_kind kind,
                           object *parent, node *exact)
{
    job *job = names->job;
    arena *arena = job->arena;
    document_context embedded_context = *parent->context;
    document_context *context = kind == OBJECT_EMBEDDED ? &embedded_context : parent->context;
    object_reader in = {names,
                        arena,
                        {context, kind, parent->wide, VECTOR_IN(arena)},
                        storage,
                        lookup_in(arena),
                        writer_in(arena),
                        writer_in(arena),
                        map_new(arena),
                        exact};
    in.spellings = list_new(arena);
    for (compound_entry *child = storage->first; child; child = child->next)
        *lookup_place_text(&in.children, arena_lower(arena, child->name)) = child;
    reader stream = reader_of(compound_child(storage, PROPERTY_STREAM)->data);
    mark_understood(&in, PROPERTY_STREAM);
    span header = read_bytes(&stream, found_header_size(kind, stream.bytes));
    if (!read_entries(&in, &stream))
        map_put_text(arena, exact, "layout", writer_text(&in.layout));

    if (is_message(&in.object)) {
        choose_encoding(&in);
        decode_parts(&in, OBJECT_RECIPIENT, RECIPIENT_PREFIX, "recipients");
        decode_parts(&in, OBJECT_ATTACHMENT, ATTACHMENT_PREFIX, "attachments");
    }
    payloads_decode(names, &in.object, in.text);
    if (kind == OBJECT_ATTACHMENT)
        decode_attachment(&in);
    note_derived_values(&in);
    show_properties(&in);
    show_leftovers(&in);
    note_remainder(&in, header, span_from(stream.bytes, stream.at));
    map_put_filled(exact, "spellings", in.spellings);
    review review = review_of_file(job);
    review_object(&review, names, &in.object, parent, in.text);
    review_store(&review, exact);
    map_put_filled(in.text, "exact", exact);
    parent->inner_size += content_size(&in.object);
    /* An attached message without `codepage` inherits the code page of the outer message, so the
     * outer message must then state it. */
    parent->context->codepage.was_needed |= context->codepage.was_needed;
    return in.text;
}

node *message_decode(document_context *context, span bytes)
{
    job *job = context->job;
    node *compound_exact = NULL;
    compound_entry *root = compound_read(job, bytes, &compound_exact);
    if (!root)
        return NULL;
    compound_entry *name_storage = compound_take(root, NAME_STORAGE);
    if (!holds_object(root, OBJECT_FILE) || (name_storage && !name_storage->is_storage)) {
        job_error(job, "this compound file lacks a sound `" PROPERTY_STREAM "` or `" NAME_STORAGE
                       "`, so it is no message; --from compound shows what it holds");
        return NULL;
    }
    node *exact = map_new(job->arena);
    map_put(exact, "compound", compound_exact);
    name_map names = name_map_read(job, name_storage, exact);
    node *document = decode_object(&names, root, OBJECT_FILE, &(object){context}, exact);
    node *order = map_remove(exact, "names");
    if (order && !names_follow_from_text(context, &names, document))
        map_put(exact, "names", order);
    message_record_evidence(job, document, exact);
    if (!exact->count)
        map_remove(document, "exact");
    else if (!map_get(document, "exact"))
        map_put(document, "exact", exact);
    return document;
}
