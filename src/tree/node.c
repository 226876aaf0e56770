#include "tree/node.h"

#include "base/encodings.h"

node *node_new(arena *arena, node_kind kind)
{
    node *item = arena_alloc(arena, sizeof *item);
    *item = (node){.kind = (uint8_t)kind};
    return item;
}

node *boolean_new(arena *arena, bool value)
{
    node *item = node_new(arena, NODE_BOOLEAN);
    item->number = value;
    return item;
}

node *integer_new(arena *arena, int64_t value)
{
    node *item = node_new(arena, NODE_INTEGER);
    item->number = value;
    return item;
}

node *text_new(arena *arena, const char *text)
{
    node *item = node_new(arena, NODE_TEXT);
    item->text = text;
    item->size = strlen(text);
    return item;
}

node *bytes_new(arena *arena, span bytes)
{
    node *item = node_new(arena, NODE_BYTES);
    item->data = bytes.data;
    item->size = bytes.size;
    return item;
}

node *list_new(arena *arena)
{
    return node_new(arena, NODE_LIST);
}

node *map_new(arena *arena)
{
    return node_new(arena, NODE_MAP);
}

node *node_alias(arena *arena, const node *original)
{
    if (!original)
        return NULL;
    node *alias = arena_alloc(arena, sizeof *alias);
    *alias = *original;
    alias->next = NULL;
    return alias;
}

node *node_copy(arena *arena, const node *original)
{
    node *copy = node_alias(arena, original);
    for (const node *child = node_take_children(copy); child; child = child->next)
        list_add(copy, node_copy(arena, child));
    return copy;
}

static void own_borrowed(arena *arena, node *item)
{
    if (item->key)
        item->key = arena_text(arena, span_of_text(item->key));
    if (item->kind == NODE_TEXT || item->kind == NODE_BYTES)
        item->text = arena_text(arena, span_of(item->data, item->size));
    EACH (child, item)
        own_borrowed(arena, child);
}

node *node_keep(arena *arena, const node *original)
{
    node *copy = node_copy(arena, original);
    own_borrowed(arena, copy);
    return copy;
}

node *list_add(node *list, node *child)
{
    if (!child)
        return NULL;
    child->next = NULL;
    *(list->first ? &list->last->next : &list->first) = child;
    list->last = child;
    list->count++;
    return child;
}

node *map_put(node *map, const char *key, node *child)
{
    if (child)
        child->key = key;
    return list_add(map, child);
}

node *map_set(node *map, const char *key, node *child)
{
    node *existing = map_get(map, key);
    if (!existing || !child)
        return map_put(map, key, child);
    node_replace(existing, child);
    return existing;
}

node *map_remove(node *map, const char *key)
{
    node *removed = map_get(map, key);
    if (!removed)
        return NULL;
    for (node *child = node_take_children(map), *next; child; child = next) {
        next = child->next;
        if (child != removed)
            list_add(map, child);
    }
    removed->next = NULL;
    return removed;
}

node *node_take_children(node *parent)
{
    node *children = node_first(parent);
    if (children) {
        parent->first = parent->last = NULL;
        parent->count = 0;
    }
    return children;
}

void node_replace(node *target, const node *value)
{
    node replaced = *value;
    replaced.next = target->next;
    replaced.key = target->key;
    replaced.at = target->at;
    replaced.key_at = target->key_at;
    *target = replaced;
}

void node_set_text(node *target, const char *text)
{
    node_replace(target, &(node){.kind = NODE_TEXT, .text = text, .size = strlen(text)});
}

void map_put_boolean(arena *arena, node *map, const char *key, bool value)
{
    map_put(map, key, boolean_new(arena, value));
}

void map_put_integer(arena *arena, node *map, const char *key, int64_t value)
{
    map_put(map, key, integer_new(arena, value));
}

void map_put_text(arena *arena, node *map, const char *key, const char *text)
{
    if (text)
        map_put(map, key, text_new(arena, text));
}

void map_put_bytes(arena *arena, node *map, const char *key, span bytes)
{
    if (bytes.size)
        map_put(map, key, bytes_new(arena, bytes));
}

void map_put_filled(node *map, const char *key, node *children)
{
    if (node_count(children))
        map_put(map, key, children);
}

node *map_get(const node *map, const char *key)
{
    if (!node_is(map, NODE_MAP))
        return NULL;
    for (node *child = map->first; child; child = child->next)
        if (text_equal(child->key, key))
            return child;
    return NULL;
}

lookup map_lookup(arena *arena, const node *map)
{
    lookup by_key = lookup_in(arena);
    if (node_is(map, NODE_MAP))
        EACH (child, map)
            *lookup_place_text(&by_key, child->key) = child;
    return by_key;
}

bool node_boolean(const node *item, bool otherwise)
{
    return node_is(item, NODE_BOOLEAN) ? item->number != 0 : otherwise;
}

int64_t node_integer(const node *item, int64_t otherwise)
{
    return node_is(item, NODE_INTEGER) ? item->number : otherwise;
}

const char *node_text(const node *item, const char *otherwise)
{
    return node_is(item, NODE_TEXT) ? item->text : otherwise;
}

span node_bytes(const node *item)
{
    return node_is(item, NODE_BYTES) ? span_of(item->data, item->size) : NO_BYTES;
}

bool map_boolean(const node *map, const char *key, bool otherwise)
{
    return node_boolean(map_get(map, key), otherwise);
}

int64_t map_integer(const node *map, const char *key, int64_t otherwise)
{
    return node_integer(map_get(map, key), otherwise);
}

const char *map_text(const node *map, const char *key, const char *otherwise)
{
    return node_text(map_get(map, key), otherwise);
}

span map_bytes(const node *map, const char *key)
{
    return node_bytes(map_get(map, key));
}

void write_scalar(writer *out, const node *scalar)
{
    bool hex = scalar->flags & NODE_HEX;
    if (scalar->kind == NODE_TEXT) {
        write_bytes(out, span_of(scalar->text, scalar->size));
    } else if (scalar->kind == NODE_BOOLEAN) {
        write_text(out, scalar->number ? "true" : "false");
    } else if (scalar->kind == NODE_INTEGER && hex && scalar->number >= 0) {
        write_text(out, "0x");
        write_hex_number(out, (uint64_t)scalar->number, scalar->number > 0xFFFF ? 8 : 2);
    } else if (scalar->kind == NODE_INTEGER) {
        write_decimal(out, scalar->number);
    } else if (scalar->flags & NODE_GUID) {
        write_guid(out, node_bytes(scalar));
    } else {
        (hex ? write_hex : write_base64)(out, node_bytes(scalar));
    }
}

const char *scalar_text(arena *arena, const node *scalar)
{
    if (scalar->kind == NODE_TEXT)
        return scalar->text;
    writer text = writer_in(arena);
    write_scalar(&text, scalar);
    return writer_text(&text);
}

static void report(job *job, severity level, const node *item, const char *format,
                   va_list arguments) PRINTF_LIKE(4, 0);

static void report(job *job, severity level, const node *item, const char *format,
                   va_list arguments)
{
    if (!item || !(item->flags & NODE_FAULTY))
        job_vreport(job, level, item ? item->at : NOWHERE, format, arguments);
}

void node_error(job *job, const node *item, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(job, SEVERITY_ERROR, item, format, arguments);
    va_end(arguments);
}

void node_warning(job *job, const node *item, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(job, SEVERITY_WARNING, item, format, arguments);
    va_end(arguments);
}
