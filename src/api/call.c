#include "api/call.h"

#include "base/codepage.h"
#include "formats/outlook_year.h"
#include "formats/rpmsg/rpmsg.h"
#include "formats/rule_tests/rule_tests.h"

#include <stdlib.h>

struct oltext_result {
    arena arena;
    jmp_buf on_exhaustion;
    call call;
    bool exhausted;
    oltext_message *messages;
    size_t message_count;
    oltext_file *files;
    size_t file_count;
};

static const oltext_message exhaustion_message = {
    .severity = OLTEXT_SEVERITY_ERROR,
    .offset = -1,
    .text = "there is not enough memory; close other programs and try again"};
/* This is returned when not even a result can be allocated. It is never written to. */
static oltext_result no_memory = {.exhausted = true};

static const named_bytes *take_strings(job *job, const oltext_input *given)
{
    named_bytes *strings = NEW(job->arena, named_bytes);
    strings->name = arena_text_or_null(job->arena, given->name);
    strings->bytes = span_of(given->data, given->size);
    if (given->size > OLTEXT_MAX_INPUT)
        job_error(job, "the strings are larger than the limit of 256 MB");
    return strings;
}

static void refuse_format(job *job, const char *name)
{
    job_error(job, "unknown format '%s'; %s", name, format_suggestion(job->arena, name));
}

static void take_options(call *call, const oltext_options *given)
{
    job *job = &call->job;
    oltext_options *options = &call->options;
    if (given && given->struct_size < offsetof(oltext_options, clean)) {
        job_error(job, "the options were not initialised; start from OLTEXT_OPTIONS_INIT");
        return;
    }
    if (given)
        memcpy(options, given,
               given->struct_size < sizeof *options ? given->struct_size : sizeof *options);
    if ((unsigned)options->syntax > OLTEXT_SYNTAX_CSV)
        job_error(job, "this version of the library does not know syntax %d", (int)options->syntax);
    format_options *for_formats = &call->format_options;
    if (options->strings)
        for_formats->strings = take_strings(job, options->strings);
    if (options->key)
        for_formats->key = rpmsg_read_key(job, span_of(options->key->data, options->key->size));
    if (options->cipher)
        for_formats->cipher = rpmsg_read_cipher(job, options->cipher);
    for_formats->codepage = options->codepage;
    if (options->codepage && !codepage_is_usable(job, options->codepage))
        job_error(job, "code page %d is not supported; use a Windows one such as 1252, 1251 or 932",
                  options->codepage);
    if (options->outlook && !outlook_year(options->outlook))
        job_error(job, "%d is no version of Outlook; give 97, 98, or a year from 2000 on",
                  options->outlook);
    if (options->from && !format_named(options->from))
        refuse_format(job, options->from);
}

const format *described_format(call *call)
{
    const format *format = text_format_named(call->inputs->name);
    if (!format)
        refuse_format(&call->job, call->inputs->name);
    return format;
}

typedef struct ranked_diagnostic {
    const diagnostic *message;
    size_t run; /* messages are sorted only among neighbours that have a place in the same file */
} ranked_diagnostic;

static int compare_diagnostics(const void *left, const void *right)
{
    const ranked_diagnostic *a = left;
    const ranked_diagnostic *b = right;
    if (a->run != b->run)
        return a->run < b->run ? -1 : 1;
    if (a->message->at.line != b->message->at.line)
        return a->message->at.line < b->message->at.line ? -1 : 1;
    if (a->message->at.column != b->message->at.column)
        return a->message->at.column < b->message->at.column ? -1 : 1;
    return a->message < b->message ? -1 : 1;
}

static void collect_messages(oltext_result *result)
{
    arena *arena = &result->arena;
    const job *job = &result->call.job;
    size_t count = job->diagnostics.count;
    ranked_diagnostic *ranks = NEW_ARRAY(arena, ranked_diagnostic, count);
    for (size_t i = 0, run = 0; i < count; i++) {
        const diagnostic *next = &job->diagnostics.items[i];
        run += i > 0 && (next->file != next[-1].file || !next->at.line || !next[-1].at.line);
        ranks[i] = (ranked_diagnostic){next, run};
    }
    qsort(ranks, count, sizeof *ranks, compare_diagnostics);

    /* Repeats are dropped, since every rule that uses a table's entry reports its mistake. */
    lookup seen = lookup_in(arena);
    result->messages = NEW_ARRAY(arena, oltext_message, count + 1);
    size_t errors = 0;
    size_t unshown = job->errors;
    for (size_t i = 0; i < count; i++) {
        const diagnostic *next = ranks[i].message;
        const char *identity =
            arena_printf(arena, "%zu %u %u %s", ranks[i].run, (unsigned)next->at.line,
                         (unsigned)next->at.column, next->text);
        bool is_new = lookup_add(&seen, span_of_text(identity));
        bool is_error = next->level == SEVERITY_ERROR;
        if (is_new && is_error && ++errors > MOST_SHOWN_ERRORS)
            continue;
        unshown -= is_error;
        if (is_new)
            result->messages[result->message_count++] =
                (oltext_message){(oltext_severity)next->level,
                                 next->file,
                                 next->at.line,
                                 next->at.column,
                                 next->offset,
                                 next->text};
    }
    if (unshown)
        result->messages[result->message_count++] = (oltext_message){
            OLTEXT_SEVERITY_NOTE, job->file, .offset = -1,
            .text = arena_printf(arena, "%zu more %s not shown; mend those above first", unshown,
                                 unshown == 1 ? "error is" : "errors are")};
}

static void collect_files(oltext_result *result)
{
    result->file_count = result->call.files.count;
    result->files = NEW_ARRAY(&result->arena, oltext_file, result->file_count);
    for (size_t i = 0; i < result->file_count; i++) {
        named_bytes file = result->call.files.items[i];
        result->files[i] = (oltext_file){
            file.name, file.bytes.size ? (const void *)file.bytes.data : "", file.bytes.size};
    }
}

static void run_guarded(oltext_result *result, void (*body)(call *), const oltext_options *options)
{
    call *call = &result->call;
    if (setjmp(result->on_exhaustion)) {
        result->exhausted = true;
        arena_free(&result->arena);
        return;
    }
    take_options(call, options);
    if (!call->job.errors)
        body(call);
    collect_messages(result);
    collect_files(result);
}

oltext_result *call_run(void (*body)(call *), const oltext_input *inputs, size_t input_count,
                        const oltext_options *options)
{
    oltext_result *result = calloc(1, sizeof *result);
    if (!result)
        return &no_memory;
    arena_init(&result->arena, &result->on_exhaustion);
    job_init(&result->call.job, &result->arena);
    result->call.files.arena = &result->arena;
    result->call.inputs = inputs;
    result->call.input_count = input_count;
    run_guarded(result, body, options);
    return result;
}

void call_turn_to_input(call *call, size_t index)
{
    call->job.file = arena_text_or_null(call->job.arena, call->inputs[index].name);
}

oltext_status oltext_result_status(const oltext_result *result)
{
    if (result->exhausted || result->call.job.errors)
        return OLTEXT_ERROR;
    return result->call.job.findings ? OLTEXT_FINDINGS : OLTEXT_OK;
}

const void *oltext_result_output(const oltext_result *result, size_t *size)
{
    bool failed = oltext_result_status(result) == OLTEXT_ERROR;
    span output = result->call.output;
    if (size)
        *size = failed ? 0 : output.size;
    return failed ? NULL : output.size ? (const void *)output.data : "";
}

oltext_syntax oltext_result_syntax(const oltext_result *result)
{
    return (oltext_syntax)result->call.output_syntax;
}

const oltext_file *oltext_result_file(const oltext_result *result, size_t index)
{
    bool failed = oltext_result_status(result) == OLTEXT_ERROR;
    return !failed && index < result->file_count ? &result->files[index] : NULL;
}

const oltext_summary *oltext_result_summary(const oltext_result *result)
{
    return !result->exhausted && result->call.summary.format ? &result->call.summary : NULL;
}

const oltext_message *oltext_result_message(const oltext_result *result, size_t index)
{
    if (result->exhausted)
        return index == 0 ? &exhaustion_message : NULL;
    return index < result->message_count ? &result->messages[index] : NULL;
}

void oltext_result_free(oltext_result *result)
{
    if (!result || result == &no_memory)
        return;
    arena_free(&result->arena);
    free(result);
}
