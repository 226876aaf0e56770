#include "tree/assets.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "tree/shape_walk.h"

enum {
    SMALLEST_ASSET = 512,
    LONGEST_STEM = 60,
    LONGEST_ENDING = 12
};

typedef struct mover {
    named_bytes_vector *files;
    lookup names;
} mover;

/* Writes only characters that no file system or shell treats specially. A run of others becomes one
 * underscore. */
static void write_safe(writer *name, span text, size_t longest)
{
    size_t start = name->size;
    for (size_t at = 0; at < text.size && name->size - start < longest;) {
        uint32_t c = utf8_next(text, &at);
        bool is_safe =
            c < 0x80 ? ascii_is_letter((char)c) || ascii_is_digit((char)c)
                     : c != NOT_UTF8 && !is_hard_to_see(c) && c >> 8 != 0x20 && c >> 8 != 0xFF;
        if (is_safe)
            write_utf8(name, c);
        else if (name->size > start && name->data[name->size - 1] != '_')
            write_char(name, '_');
    }
}

/* The hash keeps the files of several texts in one folder apart, and avoids names such as CON. */
static const char *file_name(arena *arena, const char *hint, uint64_t hash)
{
    const char *dot = strrchr(hint, '.');
    bool has_ending = dot && dot[1] && strlen(dot) <= LONGEST_ENDING && !strpbrk(dot, "/\\_ ");
    writer name = writer_in(arena);
    write_safe(&name, span_of(hint, has_ending ? (size_t)(dot - hint) : strlen(hint)),
               LONGEST_STEM);
    write_printf(&name, "%s%08x.", name.size ? "-" : "", (unsigned)(hash >> 32));
    size_t stem_size = name.size;
    if (has_ending)
        write_safe(&name, span_of_text(dot + 1), LONGEST_ENDING);
    if (name.size == stem_size)
        write_text(&name, "bin");
    return writer_text(&name);
}

static bool move_out(void *context, node *value, const shape *shape, node *parent,
                     const struct shape *parent_shape)
{
    mover *state = context;
    arena *arena = state->files->arena;
    if (parent && parent_shape->kind == SHAPE_RECORD && text_equal(value->key, "exact"))
        return false;
    span bytes = node_bytes(value);
    if (shape->kind != SHAPE_BASE64 || bytes.size < SMALLEST_ASSET || !parent)
        return true;
    const char *key = value->key && !text_equal(value->key, "data") ? value->key : parent->key;
    const char *hint = map_text(parent, "filename", map_text(parent, "name", key ? key : "data"));
    for (uint64_t hash = hash_bytes(0, bytes);; hash = hash_number(hash, 1)) {
        const char *name = file_name(arena, hint, hash);
        void **taken = lookup_place_text(&state->names, text_fold_case(arena, name));
        if (!*taken) {
            named_bytes *asset = *taken = NEW(arena, named_bytes);
            *asset = (named_bytes){name, bytes};
            *PUSH(state->files) = *asset;
        }
        const named_bytes *asset = *taken;
        if (span_equal(asset->bytes, bytes)) {
            node_set_text(value, arena_printf(arena, ASSET_PREFIX "%s", asset->name));
            return false;
        }
    }
}

void assets_move_out(node *document, const shape *shape, named_bytes_vector *files)
{
    mover state = {files, lookup_in(files->arena)};
    shape_visit(document, shape, move_out, &state);
}

bool asset_read(const asset_source *assets, const char *reference, span *bytes,
                const char **problem)
{
    const char *name = reference + strlen(ASSET_PREFIX);
    if (!*name || *name == '.' || strpbrk(name, "/\\:"))
        *problem = "an asset must be a plain file name, without a folder; copy the file into the "
                   "assets' folder";
    else if (!assets)
        *problem = "this is in a file beside the text; name its folder with --assets";
    else
        *problem = assets->read(assets->owner, name, bytes);
    return *problem == NULL;
}
