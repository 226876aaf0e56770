/* PidTagViewDescriptorStrings: the headings, then the conditions' texts, each ended by a line feed.
 */
#include "base/codepage.h"
#include "formats/view/codec.h"

/* The offset of the first terminator, or the size when there is none. */
static size_t find_terminator(span bytes, size_t width)
{
    for (size_t at = 0; at + width <= bytes.size; at += width)
        if (bytes.data[at] == '\n' && (width == 1 || bytes.data[at + 1] == 0))
            return at;
    return bytes.size;
}

static size_t count_strings(span bytes, size_t width)
{
    size_t count = 0;
    for (size_t end; (end = find_terminator(bytes, width)) < bytes.size; count++)
        bytes = span_from(bytes, end + width);
    return count;
}

void strings_expect(view_decoder *state, node *item, const char *key)
{
    *PUSH(&state->places) = (string_place){item, key};
}

static void report_mismatch(document_context *context, severity level, size_t offset, size_t found,
                            size_t needed)
{
    job *job = context->job;
    const char *view = job->file;
    job->file = context->options.strings->name;
    job_report_offset(job, level, offset,
                      "the view needs %zu strings, each ended by a line feed, but this holds %zu; "
                      "check that both come from the same message",
                      needed, found);
    job->file = view;
}

bool strings_decode(view_decoder *state, node *document, span *slack)
{
    job *job = state->job;
    span left = state->context->options.strings->bytes;
    size_t needed = state->places.count;
    /* 8-bit text can seem to have one UTF-16 terminator: its last line feed and a closing zero. */
    size_t wide_count = count_strings(left, 2);
    bool wide = wide_count > 1 || (wide_count == 1 && needed == 1);
    size_t width = wide ? 2 : 1;
    size_t found = wide ? wide_count : count_strings(left, 1);
    if (found < needed) {
        report_mismatch(state->context, SEVERITY_ERROR, left.size, found, needed);
        return false;
    }
    for (size_t i = 0; i < needed; i++) {
        string_place place = state->places.items[i];
        size_t end = find_terminator(left, width);
        map_put_text(
            job->arena, place.item, place.key,
            text_from_string(&state->context->codepage, job->arena, span_of(left.data, end), wide));
        left = span_from(left, end + width);
    }
    if (found > needed)
        report_mismatch(state->context, SEVERITY_WARNING,
                        state->context->options.strings->bytes.size - left.size, found, needed);
    if (wide)
        map_put(document, "strings", word_new(job->arena, encoding_words, true));
    *slack = left;
    return true;
}

void strings_append(view_encoder *state, const node *text)
{
    job *job = state->job;
    writer *out = &state->strings;
    size_t width = state->has_wide_strings ? 2 : 1;
    size_t start = out->size;
    if (node_is(text, NODE_LIST)) {
        node_error(job, text, "`%s` takes a single value; quote text that starts with [",
                   text->key);
    } else if (text && !(text->flags & NODE_FAULTY)) {
        uint32_t lacking = write_string(&state->context->codepage, out,
                                        scalar_text(job->arena, text), state->has_wide_strings);
        span written = span_from(writer_bytes(out), start);
        if (lacking)
            node_error(job, text,
                       "code page %d has no U+%04X; set another `codepage`, or `strings: utf-16`",
                       state->context->codepage.number, (unsigned)lacking);
        else if (find_terminator(written, width) < written.size)
            node_error(job, text, "a line break would end this `%s` early; take it out", text->key);
        if (written.size && !state->first_string)
            state->first_string = text;
    }
    write_u8(out, '\n');
    write_repeated(out, 0, width - 1);
}
