#include "mailbox/file_names.h"

#include "base/unicode.h"

enum {
    MAX_STEM_BYTES = 80 /* leaves room for the folder in Windows' 260 characters */
};

static bool is_kept(uint32_t c)
{
    if (c < 0x80)
        return ascii_is_letter((char)c) || ascii_is_digit((char)c) || c == '_';
    /* PowerShell treats typographic dashes and quotes like the ASCII ones, so they are left out. */
    bool is_space_or_punctuation = (c >= 0x2000 && c <= 0x206F) || c == 0x3000;
    return !is_space_or_punctuation && !is_hard_to_see(c) && !needs_escape(c);
}

const char *file_stem(lookup *taken, const char *kind, const char *label)
{
    arena *arena = taken->arena;
    writer name = writer_in(arena);
    write_text(&name, kind);
    for (bool gap = true; *label && name.size < MAX_STEM_BYTES;) {
        uint32_t c = text_next(&label);
        if (is_kept(c) && gap)
            write_char(&name, '-');
        gap = !is_kept(c);
        if (!gap)
            write_utf8(&name, c);
    }
    const char *plain = writer_text(&name);
    const char *stem = plain;
    size_t *uses = lookup_get_text(taken, text_fold_case(arena, plain));
    while (uses && lookup_get_text(taken, text_fold_case(arena, stem)))
        stem = arena_printf(arena, "%s-%zu", plain, ++*uses);
    uses = NEW(arena, size_t);
    *uses = 1;
    *lookup_place_text(taken, text_fold_case(arena, stem)) = uses;
    return stem;
}
