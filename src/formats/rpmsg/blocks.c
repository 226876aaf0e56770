#include "formats/rpmsg/blocks.h"

#include "base/deflate.h"
#include "base/hash.h"
#include "formats/rpmsg/inflater.h"
#include "tree/exact.h"

#define SIGNATURE LITERAL("\x76\xE8\x04\x60\xC4\x11\xE3\x86")

enum {
    BLOCK_MARK = 0x0FA0,
    BLOCK_SIZE = 4096,
    MAX_UNPACKED = 256 << 20,
    OUTLOOK_LEVEL = 0, /* stands for Outlook's older zlib at its best level */
    BEST_LEVEL = 9
};

static const shape level_shape = INTEGER_SHAPE(1, BEST_LEVEL);
static const shape size_shape = INTEGER_SHAPE(0, MAX_UNPACKED);
static const shape sizes_shape = {
    .kind = SHAPE_LIST, .name = "size", .item = &size_shape, .one_line = true};
static const field literal_fields[] = {
    {"number", &u32_shape, "Which block, from 1.", true},
    {"data", &base64_shape, "Its packed bytes."},
    {0},
};
static const shape literal_shape = LINE_SHAPE("literal", literal_fields);
static const shape literals_shape = LIST_SHAPE("literal", &literal_shape);
static const field exact_fields[] = {
    {"zlib-level", &level_shape,
     "The file was packed by today's zlib, not by Outlook's older one."},
    {"unpacked", &text_shape, "Fingerprint of the container. The keys below hold only for that."},
    {"packed", &text_shape, "Fingerprint of the file, to notice that it comes out differently."},
    {"sizes", &sizes_shape, "The blocks' unpacked sizes, unless each is 4096."},
    {"literals", &literals_shape, "Blocks that zlib does not reproduce."},
    {"slack", &base64_shape, "Bytes behind the last block."},
    {0},
};
const shape blocks_exact_shape = RECORD_SHAPE("blocks", exact_fields);

typedef struct block {
    size_t offset, plain_size;
    span packed;
} block;

typedef struct framing {
    VECTOR(block) blocks;
    size_t plain_size;
    span slack;
} framing;

static uint64_t fingerprint(span bytes)
{
    return exact_hash(hash_bytes(0, bytes));
}

bool blocks_detect(span bytes)
{
    return span_starts_with(bytes, SIGNATURE);
}

static bool read_framing(job *job, span bytes, framing *framing)
{
    *framing = (struct framing){.blocks = VECTOR_IN(job->arena)};
    reader in = reader_of(bytes);
    if (!span_equal(read_bytes(&in, SIGNATURE.size), SIGNATURE)) {
        job_report_offset(job, SEVERITY_ERROR, 0, "this does not start as an rpmsg file does");
        return false;
    }
    while (reader_left(&in) >= 4 && load_u32(bytes.data + in.at) == BLOCK_MARK) {
        block block = {.offset = in.at};
        read_u32(&in);
        block.plain_size = read_u32(&in);
        block.packed = read_sized(&in);
        if (in.problem) {
            size_t number = framing->blocks.count + 1;
            job_report_damage(job, &in, arena_printf(job->arena, "block %zu", number));
            return false;
        }
        if (block.plain_size > MAX_UNPACKED - framing->plain_size) {
            job_report_offset(job, SEVERITY_ERROR, block.offset,
                              "unpacked, this would be larger than the limit of 256 MB");
            return false;
        }
        framing->plain_size += block.plain_size;
        *PUSH(&framing->blocks) = block;
    }
    framing->slack = span_from(bytes, in.at);
    if (!framing->plain_size)
        job_report_offset(job, SEVERITY_ERROR, in.at,
                          "there is no block of data; the file is damaged, so try another copy");
    return framing->plain_size > 0;
}

static bool inflate_blocks(job *job, const framing *framing, span *container)
{
    uint8_t *room = arena_alloc(job->arena, framing->plain_size + 1);
    inflater *inflater = inflater_new(job->arena, room, framing->plain_size);
    size_t count = framing->blocks.count;
    for (size_t i = 0; i < count; i++) {
        const block *block = &framing->blocks.items[i];
        if (!inflater_feed(inflater, block->packed) ||
            (i + 1 == count && inflater_total(inflater) != framing->plain_size)) {
            job_report_offset(job, SEVERITY_ERROR, block->offset,
                              "block %zu does not unpack to the stated size; the file is damaged, "
                              "so try another copy",
                              i + 1);
            return false;
        }
    }
    *container = span_of(room, framing->plain_size);
    return true;
}

static deflater *deflater_for(job *job, span container, int level)
{
    bool is_older = level == OUTLOOK_LEVEL;
    return deflater_new(job->arena, container, is_older ? BEST_LEVEL : level, is_older);
}

/* Returns a list of the blocks that packing at `level` does not reproduce, or NULL as soon as there
 * are `limit` of them. */
static node *find_literals(job *job, const framing *framing, span container, int level,
                           size_t limit)
{
    deflater *deflater = deflater_for(job, container, level);
    node *literals = list_new(job->arena);
    for (size_t i = 0; i < framing->blocks.count; i++) {
        const block *block = &framing->blocks.items[i];
        span packed = deflater_pack(deflater, block->plain_size);
        if (span_equal(packed, block->packed))
            continue;
        node *literal = list_add(literals, map_new(job->arena));
        map_put_integer(job->arena, literal, "number", (int64_t)i + 1);
        map_put_bytes(job->arena, literal, "data", block->packed);
        if (node_count(literals) >= limit)
            return NULL;
    }
    return literals;
}

/* Guesses the level from the zlib header, which distinguishes only four ranges of levels. */
static int stated_level(span first_block)
{
    static const int levels[] = {1, 5, 6, BEST_LEVEL};
    return first_block.size >= 2 ? levels[first_block.data[1] >> 6] : BEST_LEVEL;
}

static void describe_packer(job *job, const framing *framing, span container, node *exact)
{
    node *literals = find_literals(job, framing, container, OUTLOOK_LEVEL, SIZE_MAX);
    int level = stated_level(framing->blocks.items->packed);
    node *fewer = node_count(literals)
                      ? find_literals(job, framing, container, level, node_count(literals))
                      : NULL;
    if (fewer)
        map_put_integer(job->arena, exact, "zlib-level", level);
    map_put_filled(exact, "literals", fewer ? fewer : literals);
}

static void describe_sizes(arena *arena, const framing *framing, node *exact)
{
    const block *blocks = framing->blocks.items;
    size_t count = framing->blocks.count;
    bool is_usual = blocks[count - 1].plain_size && blocks[count - 1].plain_size <= BLOCK_SIZE;
    for (size_t i = 0; i + 1 < count; i++)
        is_usual &= blocks[i].plain_size == BLOCK_SIZE;
    if (is_usual)
        return;
    node *sizes = map_put(exact, "sizes", list_new(arena));
    for (size_t i = 0; i < count; i++)
        list_add(sizes, integer_new(arena, (int64_t)blocks[i].plain_size));
}

node *blocks_unpack(job *job, span bytes, span *container)
{
    framing framing;
    if (!read_framing(job, bytes, &framing) || !inflate_blocks(job, &framing, container))
        return NULL;
    arena *arena = job->arena;
    node *exact = map_new(arena);
    describe_packer(job, &framing, *container, exact);
    describe_sizes(arena, &framing, exact);
    map_put(exact, "unpacked", exact_hash_new(arena, fingerprint(*container)));
    map_put(exact, "packed", exact_hash_new(arena, fingerprint(bytes)));
    map_put_bytes(arena, exact, "slack", framing.slack);
    return exact;
}

static void write_blocks(job *job, span container, int level, const node *exact, writer *out)
{
    deflater *deflater = deflater_for(job, container, level);
    const node *size = node_first(map_get(exact, "sizes"));
    const node *literal = node_first(map_get(exact, "literals"));
    write_bytes(out, SIGNATURE);
    for (size_t at = 0, number = 1; at < container.size || size; number++) {
        size_t wanted = (size_t)node_integer(size, BLOCK_SIZE);
        size_t left = container.size - at;
        span plain = span_of(container.data + at, wanted < left ? wanted : left);
        span packed = deflater_pack(deflater, plain.size);
        if (literal && map_integer(literal, "number", 0) == (int64_t)number) {
            packed = map_bytes(literal, "data");
            literal = literal->next;
        }
        write_u32(out, BLOCK_MARK);
        write_u32(out, (uint32_t)plain.size);
        write_sized(out, packed);
        at += plain.size;
        size = size ? size->next : NULL;
    }
    write_bytes(out, map_bytes(exact, "slack"));
}

static bool unpacks_to(job *job, span bytes, span container)
{
    job_state mark = job_mark(job);
    framing framing;
    span found = NO_BYTES;
    bool is_read = read_framing(job, bytes, &framing) && inflate_blocks(job, &framing, &found);
    job_rewind(job, mark);
    return is_read && span_equal(found, container);
}

void blocks_pack(job *job, span container, const node *exact, writer *out)
{
    if (container.size > MAX_UNPACKED) {
        job_error(job, "unpacked, this would be larger than the limit of 256 MB");
        return;
    }
    int level = (int)map_integer(exact, "zlib-level", OUTLOOK_LEVEL);
    size_t start = out->size;
    if (exact_hash_value(map_get(exact, "unpacked")) == fingerprint(container)) {
        write_blocks(job, container, level, exact, out);
        span file = span_from(writer_bytes(out), start);
        if (exact_hash_value(map_get(exact, "packed")) != fingerprint(file))
            node_warning(
                job, map_get(exact, "packed"),
                "`exact` was changed, or comes from a zlib that packs differently; the file "
                "has the same content as the original, but not the same bytes");
        /* An edited `exact` could change the content, so keep this output only if it unpacks to the
         * container. */
        if (unpacks_to(job, file, container))
            return;
        out->size = start;
    }
    write_blocks(job, container, level, NULL, out);
}
