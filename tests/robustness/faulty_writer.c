/* Linked into the program in place of text/syntax.c. It changes the first FAULT_OLD of each text
 * that is written to FAULT_NEW, as a mistake in a writer would. */
#define text_write sound_text_write
#include "text/syntax.c" // NOLINT(bugprone-suspicious-include)
#undef text_write

#include <stdlib.h>

void text_write(writer *out, syntax wanted, const node *document, const shape *shape);

void text_write(writer *out, syntax wanted, const node *document, const shape *shape)
{
    const char *old = getenv("FAULT_OLD");
    const char *next = getenv("FAULT_NEW");
    writer sound = writer_in(out->arena);
    sound_text_write(&sound, wanted, document, shape);
    const char *text = writer_text(&sound);
    const char *fault = old && next ? strstr(text, old) : NULL;
    if (fault) {
        write_bytes(out, span_of(text, (size_t)(fault - text)));
        write_text(out, next);
        text = fault + strlen(old);
    }
    write_text(out, text);
}
