#include "base/codepage.h"
#include "base/unicode.h"
#include "formats/message/codec.h"

#include <stdlib.h>

/* One storage while it is being written. */
typedef struct object_writer {
    name_map *names;
    arena *arena;
    object object;
    compound_entry *storage;
    const node *text, *exact;
    writer entries;
    span junk;
    lookup leftovers; /* the names under `streams` and `storages`, in lower case */
} object_writer;

static void encode_object(name_map *names, const node *text, object_kind kind, object *parent,
                          compound_entry *storage);

typedef struct keyed_value {
    const node *value;
    const char *table;
} keyed_value;

static int compare_keys(const void *left, const void *right)
{
    return strcmp(((const keyed_value *)left)->value->key,
                  ((const keyed_value *)right)->value->key);
}

static void add_property(object_writer *out, const node *text, const char *table)
{
    job *job = out->names->job;
    property_key key;
    if (text->flags & NODE_FAULTY || !message_key_parse(out->names, text, out->object.wide, &key))
        return;
    entry value = {key.tag, USUAL_FLAGS, key.number, .raw = key.raw && terminator_size(key.tag),
                   .place = text};
    unsigned type = tag_type(key.tag);
    const char *problem = NULL;
    if (text_equal(table, "unreadable")) {
        value.unreadable = true;
        if (node_bytes(text).size == 8)
            value.scalar = load_u64(text->data);
        else
            problem = "takes the eight bytes of its entry";
    } else if (key.number > 1 && has_stream(key.tag)) {
        problem = "cannot be given twice, as its value is a stream; delete one";
    } else if (text_equal(table, "binaries")) {
        value.data = node_bytes(text);
        problem = type == PT_BINARY ? NULL : "is not binary; move it to `properties`";
    } else if (type == PT_OBJECT ||
               (type & PT_MULTIPLE && !has_item_streams(type) && !packed_item_size(type))) {
        problem = "has a type that takes no value here; delete it";
    } else if (!entry_from_node(out->object.context, text, &value)) {
        return;
    }
    if (problem)
        node_error(job, text, "`%s` %s", text_excerpt(out->arena, text->key), problem);
    else
        *PUSH(&out->object.entries) = value;
}

/* Properties are added in the order of their keys, because new named properties get their ids in
 * the order in which they are added. */
static void add_properties(object_writer *out)
{
    static const char *const tables[] = {"properties", "binaries", "unreadable"};
    VECTOR(keyed_value) all = VECTOR_IN(out->arena);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        EACH (value, map_get(out->text, tables[i]))
            *PUSH(&all) = (keyed_value){value, tables[i]};
    if (all.count)
        qsort(all.items, all.count, sizeof(keyed_value), compare_keys);
    for (size_t i = 0; i < all.count; i++)
        add_property(out, all.items[i].value, all.items[i].table);
}

static void index_leftovers(object_writer *out)
{
    static const char *const tables[] = {"streams", "storages"};
    out->leftovers = lookup_in(out->arena);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        EACH (child, map_get(out->text, tables[i]))
            *lookup_place_text(&out->leftovers, arena_lower(out->arena, child->key)) = child;
}

static bool is_leftover(const object_writer *out, const char *name)
{
    return out->leftovers.count && lookup_get_text(&out->leftovers, arena_lower(out->arena, name));
}

static void encode_parts(object_writer *out, object_kind kind, const char *prefix, const char *key)
{
    uint32_t *next = &out->object.header[kind == OBJECT_ATTACHMENT];
    EACH (part, map_get(out->text, key)) {
        uint32_t recorded = (uint32_t)map_integer(map_get(part, "exact"), "number", 0);
        uint32_t number = recorded > *next ? recorded : *next;
        const char *name = part_storage_name(out->arena, prefix, number);
        while (is_leftover(out, name))
            name = part_storage_name(out->arena, prefix, ++number);
        encode_object(out->names, part, kind, &out->object,
                      compound_add_storage(out->arena, out->storage, name));
        *next = number + 1;
        next[2]++;
    }
}

static compound_entry *add_inner(object_writer *out, const node *text, unsigned embedding)
{
    object_add(&out->object, TAG_ATTACH_OBJECT, NO_BYTES, text)->scalar = embedding;
    return compound_add_storage(out->arena, out->storage,
                                value_stream_name(out->arena, TAG_ATTACH_OBJECT));
}

static void encode_attachment(object_writer *out)
{
    job *job = out->names->job;
    const node *name = map_get(out->text, "filename");
    const node *data = map_get(out->text, "data");
    const node *message = map_get(out->text, "message");
    const node *ole = map_get(out->text, "ole");
    if (name) {
        uint32_t tag = make_tag(ID_LONG_FILENAME, string_type(out->object.wide));
        (void)entry_from_node(out->object.context, name,
                              object_add(&out->object, tag, NO_BYTES, name));
    }
    if (data)
        object_add(&out->object, TAG_ATTACH_DATA, node_bytes(data), data);
    if (message)
        encode_object(out->names, message, OBJECT_EMBEDDED, &out->object,
                      add_inner(out, message, EMBEDDED_MESSAGE));
    if (ole) {
        compound_entry *storage = add_inner(out, ole, EMBEDDED_OLE);
        storage->class_id = map_bytes(ole, "class");
        compound_children_from_text(job, ole, storage);
    }
}

static void update_derived_values(object_writer *out)
{
    uint32_t datatypes = derived_datatypes(&out->object);
    const node *recorded = map_get(out->exact, "datatypes");
    uint64_t changed = recorded ? (uint64_t)node_integer(recorded, 0) ^ datatypes : 0;
    entry *stated = object_find(&out->object, TAG_DATATYPES);
    if (stated)
        stated->scalar = (stated->scalar & ~changed) | (datatypes & changed);
    else if (datatypes && (!recorded || changed))
        object_add(&out->object, TAG_DATATYPES, NO_BYTES, out->text)->scalar = datatypes;

    entry *size = size_entry(&out->object);
    if (size && (int64_t)size->scalar == map_integer(out->exact, "stated-size", -1)) {
        int64_t now = (uint32_t)content_size(&out->object);
        int64_t followed =
            (int64_t)size->scalar + now - map_integer(out->exact, "content-size", now);
        size->scalar = (uint32_t)(followed < 0 ? now : followed);
    }
}

static int compare_entries(const void *left, const void *right)
{
    const entry *a = left;
    const entry *b = right;
    if (a->tag != b->tag)
        return a->tag < b->tag ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Returns false after reporting a property that is given twice. */
static bool sort_entries(object_writer *out)
{
    entry *entries = out->object.entries.items;
    size_t count = out->object.entries.count;
    bool valid = true;
    if (count)
        qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t i = 1; i < count; i++) {
        if (compare_entries(&entries[i - 1], &entries[i]) != 0)
            continue;
        node_error(out->names->job, entries[i].place,
                   "`%s` and `%s` are the same property; keep one of them", entries[i].place->key,
                   entries[i - 1].place->key);
        valid = false;
    }
    return valid;
}

static span with_terminator(arena *arena, span data, size_t width)
{
    if (!width)
        return data;
    writer copy = writer_in(arena);
    write_bytes(&copy, data);
    write_repeated(&copy, 0, width);
    return writer_bytes(&copy);
}

static void write_streams(object_writer *out, const entry *value)
{
    size_t width = value->raw ? 0 : terminator_size(value->tag);
    /* A zero at the end of the text itself would be read as the terminator. */
    bool terminate = value->odd_ending || is_terminated(value->data, width);
    span data = with_terminator(out->arena, value->data, terminate ? width : 0);
    if (has_item_streams(value->tag)) {
        size_t stride = terminator_size(value->tag) ? 4 : 8;
        writer lengths = writer_in(out->arena);
        for (size_t i = 0; i < value->count; i++) {
            span item = with_terminator(out->arena, value->items[i], value->odd_ending ? 0 : width);
            compound_add_stream(out->arena, out->storage,
                                item_stream_name(out->arena, value->tag, i), item);
            store_u64(writer_room(&lengths, 8), junk_restore(&out->junk, item.size, stride));
            lengths.size += stride;
        }
        data = writer_bytes(&lengths);
    }
    compound_add_stream(out->arena, out->storage, value_stream_name(out->arena, value->tag), data);
}

static void write_entry(object_writer *out, entry *value)
{
    if (!value->written && !value->unreadable && has_stream(value->tag))
        write_streams(out, value);
    value->written = true;
    write_u32(&out->entries, value->tag);
    write_u32(&out->entries, value->flags);
    /* The text shows all eight bytes of an unreadable entry. */
    unsigned type = value->unreadable ? PT_I8 : tag_type(value->tag);
    write_u64(&out->entries, union_with_junk(type, usual_field(value), &out->junk));
}

/* Returns the first entry with this tag that is not written yet. If all are written, it returns the
 * last one again provided that its value is a stream or storage, which several entries can share.
 * Otherwise it returns NULL. The entries must be sorted. */
static entry *next_entry_with_tag(const object *owner, uint32_t tag)
{
    entry *entries = owner->entries.items;
    size_t count = owner->entries.count;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (entries[middle].tag < tag || (entries[middle].tag == tag && entries[middle].written))
            low = middle + 1;
        else
            high = middle;
    }
    if (low < count && entries[low].tag == tag)
        return &entries[low];
    bool repeats = low && entries[low - 1].tag == tag && !entries[low - 1].unreadable &&
                   type_scalar_size(tag_type(tag)) < 0;
    return repeats ? &entries[low - 1] : NULL;
}

static void write_entries(object_writer *out)
{
    const node *layout = map_get(out->exact, "layout");
    for (const char *at = node_text(layout, ""); *at; at += strspn(at, " ")) {
        char *end;
        entry *value = next_entry_with_tag(&out->object, (uint32_t)strtoull(at, &end, 16));
        if (end == at) {
            node_error(out->names->job, layout,
                       "`layout` is damaged; undo the change, or delete it");
            return;
        }
        uint32_t flags =
            end[0] == '/' && end[1] != 'z' ? (uint32_t)strtoull(end + 1, &end, 16) : USUAL_FLAGS;
        bool odd_ending = end[0] == '/' && end[1] == 'z';
        at = end + (odd_ending ? 2 : 0);
        if (value) {
            value->flags = flags;
            value->odd_ending = odd_ending;
            write_entry(out, value);
        }
    }
    EACH_ENTRY (value, &out->object)
        if (!value->written)
            write_entry(out, value);
}

static void write_property_stream(object_writer *out)
{
    bool unedited = exact_hash_value(map_get(out->exact, "hash")) == object_hash(&out->object);
    const node *kept = unedited ? out->exact : NULL;
    out->junk = junk_load(out->arena, kept);
    write_entries(out);
    writer stream = writer_in(out->arena);
    int64_t size = map_integer(kept, "header-size", (int64_t)usual_header_size(out->object.kind));
    for (int64_t i = 0; i < size / 4; i++)
        write_u32(&stream, (uint32_t)junk_restore(
                               &out->junk, i >= 2 && i < 6 ? out->object.header[i - 2] : 0, 4));
    write_bytes(&stream, writer_bytes(&out->entries));
    write_bytes(&stream, map_bytes(kept, "slack"));
    compound_add_stream(out->arena, out->storage, PROPERTY_STREAM, writer_bytes(&stream));
}

/* Gives the children the letter case that they had, and notes whether a leftover has the name of
 * one. The leftovers must not have been added yet. */
static void settle_names(object_writer *out)
{
    lookup spellings = lookup_in(out->arena);
    EACH (name, map_get(out->exact, "spellings"))
        *lookup_place_text(&spellings, arena_lower(out->arena, node_text(name, ""))) = name;
    for (compound_entry *child = out->storage->first; child; child = child->next) {
        out->names->has_clash |= is_leftover(out, child->name);
        if (spellings.count)
            child->name = node_text(
                lookup_get_text(&spellings, arena_lower(out->arena, child->name)), child->name);
    }
}

static void use_codepage(codepage *codepage, const node *stated)
{
    int number = (int)node_integer(stated, codepage->number);
    if (codepage_is_usable(codepage->job, number))
        codepage->number = number;
    else
        node_error(codepage->job, stated, "code page %d is not supported; use one such as 1252",
                   number);
}

static void encode_object(name_map *names, const node *text, object_kind kind, object *parent,
                          compound_entry *storage)
{
    job *job = names->job;
    arena *arena = job->arena;
    document_context embedded_context = *parent->context;
    document_context *context = kind == OBJECT_EMBEDDED ? &embedded_context : parent->context;
    object_writer out = {names,           arena, {context, kind, parent->wide, VECTOR_IN(arena)},
                         storage,         text,  map_get(text, "exact"),
                         writer_in(arena)};
    if (kind == OBJECT_EMBEDDED)
        use_codepage(&context->codepage, map_get(text, "codepage"));
    if (is_message(&out.object))
        out.object.wide = !text_equal(map_text(text, "strings", ""), "8-bit");
    index_leftovers(&out);
    add_properties(&out);
    payloads_encode(names, text, &out.object);
    encode_attachment(&out);
    encode_parts(&out, OBJECT_RECIPIENT, RECIPIENT_PREFIX, "recipients");
    encode_parts(&out, OBJECT_ATTACHMENT, ATTACHMENT_PREFIX, "attachments");
    if (sort_entries(&out)) {
        update_derived_values(&out);
        if (sort_entries(&out))
            write_property_stream(&out);
    }
    if (!context->proof && !job->errors) {
        review review = review_of_text(job, out.exact);
        review_object(&review, names, &out.object, parent, text);
    }
    settle_names(&out);
    compound_children_from_text(job, text, storage);
    span class_id = map_bytes(out.exact, "class");
    if (!class_id.size && kind == OBJECT_FILE)
        class_id = MESSAGE_CLASS_ID;
    storage->class_id = span_equal(class_id, NO_CLASS_ID) ? NO_BYTES : class_id;
    storage->place = text;
    parent->inner_size += content_size(&out.object);
}

bool names_follow_from_text(document_context *context, const name_map *found, const node *document)
{
    job *job = found->job;
    job_state mark = job_mark(job);
    name_map derived = name_map_from_text(job, document);
    encode_object(&derived, document, OBJECT_FILE, &(object){context},
                  compound_add_storage(job->arena, NULL, ""));
    job_rewind(job, mark);
    bool same = derived.names.count == found->names.count;
    for (size_t i = 0; same && i < found->names.count; i++)
        same = text_equal(derived.names.items[i].text, found->names.items[i].text);
    return same;
}

void message_encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    const node *exact = map_get(document, "exact");
    name_map names = name_map_from_text(job, document);
    compound_entry *root = compound_add_storage(job->arena, NULL, "Root Entry");
    job_state mark = job_mark(job);
    encode_object(&names, document, OBJECT_FILE, &(object){context}, root);
    /* Without `names`, a named property can get the id of a leftover stream. Those ids are avoided
     * only then, because other text must keep the ids that it has always had. */
    if (names.has_clash) {
        job_rewind(job, mark);
        names = name_map_from_text(job, document);
        name_map_avoid_leftovers(&names, document);
        root = compound_add_storage(job->arena, NULL, "Root Entry");
        encode_object(&names, document, OBJECT_FILE, &(object){context}, root);
    }
    if (!context->proof)
        warn_of_stale_recipients(job, document);
    name_map_write(&names, exact, root);
    compound_write(job, root, map_get(exact, "compound"), out);
}
