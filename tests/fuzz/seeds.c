/* Usage: fuzz-seeds FOLDER FILE...
 * Makes a folder of seeds for each target: the files that it accepts, and their texts. */
#define _POSIX_C_SOURCE 200809L // NOLINT: the name is POSIX's

#include "formats/format.h"
#include "formats/rpmsg/blocks.h"
#include "inputs.h"
#include "oltext.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <zlib.h>

enum {
    MAX_SEED = 48 * 1024
};

static const struct {
    const char *name;
    oltext_syntax syntax;
} text_targets[] = {{"yaml", OLTEXT_SYNTAX_YAML},
                    {"xml", OLTEXT_SYNTAX_XML},
                    {"json", OLTEXT_SYNTAX_JSON},
                    {"csv", OLTEXT_SYNTAX_CSV}};

static const char *folder;

static const char *make_folder(arena *arena, const char *target)
{
    const char *path = arena_printf(arena, "%s/%s", folder, target);
    (void)mkdir(path, 0777);
    return path;
}

static void add_seed(arena *arena, const char *target, span bytes)
{
    if (!bytes.size || bytes.size > MAX_SEED)
        return;
    const char *path = arena_printf(arena, "%s/seed-%08lx", make_folder(arena, target),
                                    crc32(0, bytes.data, (uInt)bytes.size));
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes.data, 1, bytes.size, file) != bytes.size || fclose(file)) {
        perror(path);
        exit(2);
    }
}

/* Empty when the file is missing or too large. */
static span read_seed(arena *arena, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return NO_BYTES;
    uint8_t *data = arena_alloc(arena, MAX_SEED + 1);
    size_t size = fread(data, 1, MAX_SEED + 1, file);
    (void)fclose(file);
    return size > MAX_SEED ? NO_BYTES : span_of(data, size);
}

static bool add_texts(arena *arena, const oltext_input *binary, const char *format_name)
{
    for (size_t i = 0; i < COUNT_OF(text_targets); i++) {
        oltext_options options = OLTEXT_OPTIONS_INIT;
        options.from = format_name;
        options.syntax = text_targets[i].syntax;
        oltext_result *result = oltext_decode(binary, &options);
        size_t size;
        const void *text = oltext_result_output(result, &size);
        add_seed(arena, text_targets[i].name, span_of(text, size));
        oltext_result_free(result);
        if (!size)
            return i > 0;
    }
    return true;
}

static void add_view_with_strings(arena *arena, const char *path, span view)
{
    const char *dot = strrchr(path, '.');
    span strings =
        read_seed(arena, arena_printf(arena, "%.*s.strings", dot ? (int)(dot - path) : 0, path));
    writer both = writer_in(arena);
    write_bytes(&both, view);
    write_bytes(&both, LITERAL(STRINGS_MARK));
    write_bytes(&both, strings);
    if (strings.size)
        add_seed(arena, "view", writer_bytes(&both));
}

static void add_file(arena *arena, const char *path)
{
    span bytes = read_seed(arena, path);
    oltext_input input = {bytes.data, bytes.size};
    const char *name;
    job job;
    job_init(&job, arena);
    if (strstr(path, ".yaml")) {
        add_seed(arena, "yaml", bytes);
        return;
    }
    if (text_ends_any_case(path, ".msg"))
        add_seed(arena, MAIL_TARGET, bytes);
    if (strstr(path, "mail/samples/")) {
        add_seed(arena, MAIL_TARGET, bytes);
        return;
    }
    for (size_t i = 0; bytes.size && (name = oltext_format_name(i)); i++) {
        /* A format without a signature would take other formats' files too. */
        if ((!format_at(i)->detect && format_detect(&job, bytes)) ||
            !add_texts(arena, &input, name))
            continue;
        add_seed(arena, name, bytes);
        if (format_at(i)->salvage)
            add_seed(arena, SALVAGE_TARGET, bytes);
        if (text_equal(name, "rpmsg-content"))
            add_seed(arena, DECRYPTED_TARGET, bytes);
        if (text_equal(name, "view"))
            add_view_with_strings(arena, path, bytes);
    }
    span container;
    if (blocks_detect(bytes) && blocks_unpack(&job, bytes, &container))
        add_seed(arena, UNPACKED_TARGET, container);
}

int main(int count, char **arguments)
{
    arena arena;
    jmp_buf on_exhaustion;
    arena_init(&arena, &on_exhaustion);
    if (setjmp(on_exhaustion))
        return 2;
    if (count < 2)
        return 2;
    folder = arguments[1];
    /* A format without a sample gets its target too. */
    for (size_t i = 0; oltext_format_name(i); i++)
        make_folder(&arena, oltext_format_name(i));
    for (int i = 2; i < count; i++) {
        add_file(&arena, arguments[i]);
        arena_reset(&arena);
    }
    arena_free(&arena);
    return 0;
}
