#include "mapi/property.h"

#include "base/codepage.h"
#include "base/dates.h"
#include "base/encodings.h"
#include "base/unicode.h"
#include "tree/exact.h"
#include "tree/flattened.h"

/* JSON tools keep larger whole numbers only approximately. */
#define LARGEST_SAFE_NUMBER ((int64_t)1 << 53)

const shape properties_shape = TABLE_SHAPE("property", &value_shape);

int type_scalar_size(unsigned type)
{
    switch (type) {
    case PT_UNSPECIFIED:
    case PT_NULL:
        return 0;
    case PT_SHORT:
    case PT_BOOLEAN:
        return 2;
    case PT_LONG:
    case PT_FLOAT:
    case PT_ERROR:
        return 4;
    case PT_DOUBLE:
    case PT_CURRENCY:
    case PT_APPTIME:
    case PT_I8:
    case PT_SYSTIME:
        return 8;
    default:
        return -1;
    }
}

static uint64_t low_bytes(uint64_t value, int size)
{
    return size <= 0 ? 0 : value & UINT64_MAX >> (64 - 8 * size);
}

uint64_t scalar_from_union(unsigned type, uint64_t raw)
{
    uint64_t value = low_bytes(raw, type_scalar_size(type));
    return type == PT_BOOLEAN ? value != 0 : value;
}

uint64_t union_with_junk(unsigned type, uint64_t usual, span *junk)
{
    uint64_t raw = junk_restore(junk, usual, 8);
    return raw == usual || scalar_from_union(type, raw) == scalar_from_union(type, usual) ? raw
                                                                                          : usual;
}

const char *property_text(codepage *codepage, arena *arena, const property *value)
{
    bool wide = tag_type(value->tag) == PT_UNICODE;
    size_t width = wide ? 2 : 1;
    span data = value->data;
    if (!type_is_string(tag_type(value->tag)) || data.size < width || data.size % width ||
        data.data[data.size - 1] || data.data[data.size - width])
        return NULL;
    return text_from_string(codepage, arena, span_of(data.data, data.size - width), wide);
}

static node *scalar_to_node(arena *arena, unsigned type, uint64_t scalar)
{
    int64_t number = (int64_t)scalar;
    switch (type) {
    case PT_SHORT:
        return integer_new(arena, (int16_t)scalar);
    case PT_LONG:
        return integer_new(arena, (int32_t)scalar);
    case PT_BOOLEAN:
        return boolean_new(arena, scalar != 0);
    case PT_FLOAT:
    case PT_DOUBLE:
    case PT_APPTIME:
        return text_new(arena, real_to_text(arena, scalar, (size_t)type_scalar_size(type)));
    case PT_ERROR:
        return text_new(arena, arena_printf(arena, "0x%08X", (unsigned)scalar));
    case PT_SYSTIME:
        return text_new(arena, filetime_to_text(arena, scalar));
    default:
        if (number < LARGEST_SAFE_NUMBER && number > -LARGEST_SAFE_NUMBER)
            return integer_new(arena, number);
        return text_new(arena, arena_printf(arena, "%lld", (long long)number));
    }
}

/* Returns NULL for a malformed string, unless `raw` asks for its bytes. */
static node *single_to_node(codepage *codepage, arena *arena, const property *value, bool raw)
{
    unsigned type = tag_type(value->tag);
    if (type_scalar_size(type) >= 0)
        return scalar_to_node(arena, type, value->scalar);
    if (type_is_string(type) && !raw) {
        const char *text = property_text(codepage, arena, value);
        return text ? text_new(arena, text) : NULL;
    }
    writer text = writer_in(arena);
    (type == PT_CLSID ? write_guid : write_hex)(&text, value->data);
    return text_new(arena, writer_text(&text));
}

static node *to_node(codepage *codepage, arena *arena, const property *value, bool raw)
{
    if (!(value->tag & PT_MULTIPLE))
        return single_to_node(codepage, arena, value, raw);
    node *list = list_new(arena);
    reader in = reader_of(value->data);
    for (uint32_t left = read_count(&in, 4); left > 0; left--) {
        property item = {.tag = value->tag ^ PT_MULTIPLE, .data = read_sized(&in)};
        if (!list_add(list, single_to_node(codepage, arena, &item, raw)))
            return NULL;
    }
    return list;
}

node *property_to_node(codepage *codepage, arena *arena, const property *value, bool *raw)
{
    node *text = to_node(codepage, arena, value, false);
    *raw = text == NULL;
    return text ? text : to_node(codepage, arena, value, true);
}

/* This and parse_data return NULL on success, or else a description of the expected text. */
static const char *parse_scalar(const char *text, unsigned type, uint64_t *scalar)
{
    int size = type_scalar_size(type);
    if (type == PT_BOOLEAN) {
        bool truth = false;
        bool valid = parse_boolean(text, &truth);
        *scalar = truth;
        return valid ? NULL : "true or false";
    }
    if (type == PT_FLOAT || type == PT_DOUBLE || type == PT_APPTIME)
        return parse_real(text, (size_t)size, scalar) ? NULL : "a number such as 1.5";
    if (type == PT_SYSTIME)
        return parse_filetime(text, scalar) ? NULL : "a time such as 2024-12-31T17:00:00Z";
    int64_t number = 0;
    int64_t range = size == 8 || size == 0 ? 0 : (int64_t)1 << 8 * size;
    if (!parse_integer(text, &number) || (range && (number >= range || number < -range / 2)))
        return size == 2   ? "a whole number of 16 bits"
               : size == 4 ? "a whole number of 32 bits"
                           : "a whole number";
    *scalar = low_bytes((uint64_t)number, size);
    return NULL;
}

static const char *parse_data(arena *arena, const char *text, unsigned type, span *data)
{
    if (type == PT_CLSID)
        return parse_guid(arena, text, data) ? NULL : "a GUID";
    return parse_hex(arena, span_of_text(text), data) ? NULL : "pairs of hexadecimal digits";
}

static bool single_from_node(codepage *codepage, arena *arena, const node *item, const char *key,
                             bool raw, property *value)
{
    if (item->kind == NODE_LIST || item->flags & NODE_FAULTY) {
        node_error(codepage->job, item, "`%s` takes a single value; quote text that starts with [",
                   key);
        return false;
    }
    unsigned type = tag_type(value->tag);
    const char *text = scalar_text(arena, item);
    if (type_is_string(type) && !raw) {
        writer data = writer_in(arena);
        uint32_t lacking = write_string(codepage, &data, text, type == PT_UNICODE);
        write_repeated(&data, 0, type == PT_UNICODE ? 2 : 1);
        value->data = writer_bytes(&data);
        if (lacking)
            node_error(codepage->job, item, "%s", codepage_complaint(codepage, lacking));
        return !lacking;
    }
    const char *wanted = type_scalar_size(type) >= 0 ? parse_scalar(text, type, &value->scalar)
                                                     : parse_data(arena, text, type, &value->data);
    if (wanted)
        node_error(codepage->job, item, "`%s` takes %s, not '%s'", key, wanted,
                   text_excerpt(arena, text));
    return !wanted;
}

bool property_from_node(codepage *codepage, arena *arena, const node *text, property_key key,
                        property *value)
{
    *value = (property){.tag = key.tag};
    if (!(key.tag & PT_MULTIPLE))
        return single_from_node(codepage, arena, text, text->key, key.raw, value);

    /* A single value stands for a list of one, but XML gives an empty list as empty text. */
    bool is_list = text->kind == NODE_LIST;
    bool is_empty = text->kind == NODE_TEXT && text->size == 0;
    warn_if_flattened(codepage->job, text, text->key);
    size_t count = is_list ? text->count : !is_empty;
    writer data = writer_in(arena);
    write_u32(&data, (uint32_t)count);
    bool valid = true;
    for (const node *item = is_list ? text->first : text; count > 0; count--, item = item->next) {
        property single = {.tag = key.tag ^ PT_MULTIPLE};
        valid &= single_from_node(codepage, arena, item, text->key, key.raw, &single);
        write_sized(&data, single.data);
    }
    value->data = writer_bytes(&data);
    return valid;
}
