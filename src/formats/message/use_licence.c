/* The cached use licence of a rights-managed message. It is a u32 count of UTF-16 units followed by
 * those units, all compressed with zlib. */
#include "base/deflate.h"
#include "base/unicode.h"
#include "formats/message/codec.h"

#include <zlib.h>

#define LICENCE_NAME "PidNameRightsManagementLicense"

enum {
    USUAL_LEVEL = 6,
    LARGEST_LICENCE = 16 << 20,
    BEST_RATIO = 1032 /* the most that deflate can compress */
};

/* Returns the licence's text, or NULL if `packed` does not unpack to exactly one licence. */
static const char *unpack(arena *arena, span packed)
{
    uLongf size = packed.size < LARGEST_LICENCE / BEST_RATIO ? (uLongf)packed.size * BEST_RATIO
                                                             : LARGEST_LICENCE;
    uint8_t *plain = arena_alloc(arena, size + 1);
    uLong used = (uLong)packed.size;
    if (!size || uncompress2(plain, &size, packed.data, &used) != Z_OK || size < 4 ||
        (uint64_t)load_u32(plain) * 2 != size - 4)
        return NULL;
    return text_from_utf16(arena, span_of(plain + 4, size - 4));
}

static span pack(job *job, const char *text, int level)
{
    arena *scratch = job_scratch(job);
    writer plain = writer_in(scratch);
    write_u32(&plain, 0);
    write_utf16(&plain, text);
    store_u32(plain.data, (uint32_t)(plain.size - 4) / 2);
    writer packed = writer_in(job->arena);
    deflate_whole(scratch, &packed, writer_bytes(&plain), level);
    arena_free(scratch);
    return writer_bytes(&packed);
}

static node *packing_record(job *job, const char *text, span packed)
{
    arena *arena = job->arena;
    static const int levels[] = {USUAL_LEVEL, 9, 1, 2, 3, 4, 5, 7, 8, 0};
    node *exact = map_new(arena);
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        if (span_equal(pack(job, text, levels[i]), packed)) {
            if (levels[i] != USUAL_LEVEL)
                map_put_integer(arena, exact, "level", levels[i]);
            return exact;
        }
    }
    map_put_bytes(arena, exact, "packed", packed);
    return exact;
}

void use_licence_decode(name_map *names, object *owner, node *text)
{
    arena *arena = names->job->arena;
    unsigned id = (unsigned)node_integer(lookup_get_text(&names->by_text, LICENCE_NAME), 0);
    entry *value = id ? object_find(owner, make_tag(id, PT_MULTIPLE | PT_BINARY)) : NULL;
    const char *content = value && value->count ? unpack(arena, value->items[0]) : NULL;
    if (!content)
        return;
    value->shown = true;
    node *licence = map_put(text, "use-licence", map_new(arena));
    map_put_text(arena, licence, "text", content);
    node *further = list_new(arena);
    for (size_t i = 1; i < value->count; i++)
        list_add(further, bytes_new(arena, value->items[i]));
    map_put_filled(licence, "further-values", further);
    map_put_filled(licence, "exact", packing_record(names->job, content, value->items[0]));
}

void use_licence_encode(name_map *names, const node *licence, object *owner)
{
    arena *arena = names->job->arena;
    property_identity name;
    if (!licence || !identity_parse(arena, LICENCE_NAME, &name))
        return;
    const char *content = map_text(licence, "text", "");
    const node *exact = map_get(licence, "exact");
    const node *further = map_get(licence, "further-values");
    span packed = map_bytes(exact, "packed");
    if (!text_equal(unpack(arena, packed), content))
        packed = pack(names->job, content, (int)map_integer(exact, "level", USUAL_LEVEL));
    uint32_t tag = make_tag(name_map_id(names, name), PT_MULTIPLE | PT_BINARY);
    entry *value = object_add(owner, tag, NO_BYTES, licence);
    value->items = NEW_ARRAY(arena, span, node_count(further) + 1);
    value->items[value->count++] = packed;
    EACH (item, further)
        value->items[value->count++] = node_bytes(item);
}
