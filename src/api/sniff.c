#include "api/sniff.h"

#include "api/foreign.h"
#include "api/load_text.h"
#include "base/source.h"

/* Returns the message for a file that is plainly not for oltext, or NULL. */
static const char *foreign_advice(span bytes, const format *detected, const format *asked)
{
    /* A file of a format without a signature may start with any bytes. */
    if (asked && !asked->detect)
        return NULL;
    const char *advice = detected ? NULL : foreign_file(bytes);
    return advice ? advice : redirection_damage(bytes);
}

sniffed sniff_input(call *call, span bytes, accepted accepted)
{
    const format *detected = format_detect(&call->job, bytes);
    const format *asked = asked_format(call);
    const char *foreign = foreign_advice(bytes, detected, asked);
    /* A format without a signature may have an empty file. */
    bool is_text = !detected && source_is_text(bytes) && (bytes.size || accepted == ONLY_TEXT);
    if (foreign)
        return (sniffed){foreign};
    if (accepted == ONLY_TEXT && detected)
        return (sniffed){arena_printf(
            call->job.arena, "this is Outlook's own form already (%s); `decode` makes text of it",
            detected->name)};
    if (accepted == ONLY_TEXT && !is_text)
        return (sniffed){"this is not text; `encode` takes what `decode` wrote"};
    if (accepted == ONLY_BINARY && !detected && is_our_text(call, bytes))
        return (sniffed){"this is oltext's text already; `encode` makes Outlook's file of it"};
    if (accepted != ONLY_BINARY && is_text)
        return (sniffed){.is_text = true};
    return (sniffed){.format = asked ? asked : detected};
}

static const char *detect_guarded(arena *arena, span bytes)
{
    /* When memory runs out, NULL would make the caller skip the file silently. */
    if (setjmp(*arena->out_of_memory))
        return "";
    job job;
    job_init(&job, arena);
    const format *detected = format_detect(&job, bytes);
    return detected ? detected->name : NULL;
}

const char *oltext_binary_format(const oltext_input *input)
{
    jmp_buf out_of_memory;
    arena arena;
    arena_init(&arena, &out_of_memory);
    const char *name = detect_guarded(&arena, span_of(input->data, input->size));
    arena_free(&arena);
    return name;
}

bool oltext_is_binary(const oltext_input *input)
{
    return oltext_binary_format(input) != NULL;
}

/* A view's strings start and end with a line feed, whatever their encoding. */
static bool looks_like_strings(span bytes)
{
    while (bytes.size && bytes.data[bytes.size - 1] == 0)
        bytes.size--;
    return bytes.size && bytes.data[0] == '\n' && bytes.data[bytes.size - 1] == '\n';
}

bool oltext_may_be(const oltext_input *input, const char *from)
{
    const format *format = from ? format_named(from) : NULL;
    span bytes = span_of(input->data, input->size);
    return format && !format->detect && !source_is_text(bytes) &&
           !(format->has_strings && looks_like_strings(bytes));
}

const char *oltext_file_name_warning(const oltext_input *file)
{
    const char *warning = NULL;
    for (size_t i = 0; file->name && !warning && format_at(i); i++)
        if (format_at(i)->name_warning)
            warning = format_at(i)->name_warning(file->name, span_of(file->data, file->size));
    return warning;
}
