/* The text is edited as a draft beside the file. The draft is deleted only once its content is
 * safe. */
#include "base/span.h"
#include "cli/assets_folder.h"
#include "cli/buffer.h"
#include "cli/library_options.h"
#include "cli/output.h"
#include "cli/syntaxes.h"
#include "platform/process.h"
#include "platform/terminal.h"

#include <stdlib.h>
#include <string.h>

#define ERROR_COMMENT "# oltext: "

typedef struct editing {
    const input_file *original;
    const char *assets_folder; /* or NULL */
    oltext_options options;
    oltext_syntax syntax; /* of the draft */
    buffer draft_path;
    buffer first_text, last_text;
} editing;

static bool holds(const buffer *text, const void *bytes, size_t size)
{
    return text->size == size && (size == 0 || memcmp(text->text, bytes, size) == 0);
}

static bool write_draft(const editing *state, const buffer *text)
{
    const char *path = state->draft_path.text;
    return buffer_is_whole(text) &&
           output_check(path, file_write(path, text->text, text->size, state->original->path));
}

static bool start_draft(editing *state)
{
    const oltext_input *input = &state->original->input;
    oltext_result *read = oltext_info(input, &state->options);
    const oltext_summary *summary = oltext_result_summary(read);
    /* A text is opened even if it has mistakes, so that the user can mend them. */
    bool is_text = summary && summary->syntax != OLTEXT_SYNTAX_BINARY;
    state->syntax = is_text ? summary->syntax : OLTEXT_SYNTAX_YAML;
    if (summary && !is_text && strcmp(summary->format, "view") == 0)
        report_warning(
            input->name,
            "a view's headings and texts are in a second file, in their order; to add, "
            "delete or move a column or condition, use `decode --strings` and `encode --strings`");
    oltext_result_free(read);
    if (is_text) {
        buffer_add(&state->first_text, input->data, input->size);
    } else {
        oltext_result *decoded = oltext_decode(input, &state->options);
        size_t size = 0;
        const void *text = oltext_result_output(decoded, &size);
        bool failed = report_result(decoded) == OLTEXT_ERROR ||
                      (state->assets_folder && !assets_write(state->assets_folder, decoded));
        buffer_add(&state->first_text, text, size);
        oltext_result_free(decoded);
        if (failed)
            return false;
    }
    state->options.syntax = is_text ? OLTEXT_SYNTAX_DEFAULT : OLTEXT_SYNTAX_BINARY;
    /* An earlier draft may hold work that was never saved. */
    for (unsigned number = 1;
         number == 1 || file_kind_of(state->draft_path.text) != FILE_KIND_MISSING; number++) {
        state->draft_path.size = 0;
        buffer_printf(&state->draft_path, "%s.draft-%u.%s", state->original->path, number,
                      syntax_name(state->syntax));
        if (!buffer_is_whole(&state->draft_path))
            return false;
    }
    return write_draft(state, &state->first_text);
}

/* Reads the draft without the comments that show_errors added. */
static bool read_draft(const editing *state, buffer *text)
{
    file_content draft;
    file_error error = file_read(state->draft_path.text, OLTEXT_MAX_INPUT, &draft);
    if (error) {
        report_error(state->draft_path.text, "cannot read: %s", file_error_text(error));
        return false;
    }
    size_t kept = 0;
    for (size_t at = 0, size; at < draft.size; at += size) {
        const unsigned char *end = memchr(draft.bytes + at, '\n', draft.size - at);
        size = end ? (size_t)(end - draft.bytes) + 1 - at : draft.size - at;
        if (size < strlen(ERROR_COMMENT) ||
            memcmp(draft.bytes + at, ERROR_COMMENT, strlen(ERROR_COMMENT)) != 0) {
            memmove(draft.bytes + kept, draft.bytes + at, size);
            kept += size;
        }
    }
    buffer_add(text, draft.bytes, kept);
    free(draft.bytes);
    return buffer_is_whole(text);
}

/* Adds the errors as comments at the end of the draft, where they do not shift its line numbers. */
static void show_errors(const editing *state, const oltext_result *result)
{
    const buffer *typed = &state->last_text;
    if (state->syntax != OLTEXT_SYNTAX_YAML || strlen(typed->text) < typed->size)
        return;
    buffer text = {0};
    buffer_printf(&text, "%s%s", typed->text,
                  typed->size && typed->text[typed->size - 1] != '\n' ? "\n" : "");
    const oltext_message *message;
    for (size_t i = 0; (message = oltext_result_message(result, i)); i++) {
        if (message->severity != OLTEXT_SEVERITY_ERROR)
            continue;
        size_t start = text.size;
        buffer_printf(&text, ERROR_COMMENT "error on line %u: %s\n", message->line, message->text);
        /* Only ASCII is added, since the editor may have saved the draft in any 8-bit encoding. */
        for (size_t at = start; !text.failed && at + 1 < text.size; at++)
            if ((unsigned char)text.text[at] < ' ' || (unsigned char)text.text[at] > '~')
                text.text[at] = '?';
    }
    write_draft(state, &text);
    free(text.text);
}

static bool wants_to_go_on(void)
{
    if (!terminal_is_attached(stdin))
        return true;
    fputs("Press Enter to go back to the editor, or type q to stop: ", stderr);
    fflush(stderr);
    char answer[80];
    return fgets(answer, sizeof answer, stdin) && answer[0] != 'q' && answer[0] != 'Q';
}

static replacement edited_content(const editing *state, const oltext_result *encoded)
{
    const char *path = state->original->path;
    if (state->options.syntax == OLTEXT_SYNTAX_BINARY)
        return output_of(path, encoded);
    return (replacement){{state->last_text.text, state->last_text.size, path}, CONTENT_TEXT};
}

static bool is_original(const editing *state, const oltext_input *content)
{
    const oltext_input *original = &state->original->input;
    return span_equal(span_of(content->data, content->size),
                      span_of(original->data, original->size));
}

static bool save(const editing *state, const replacement *next)
{
    const input_file *original = state->original;
    file_content now = {0};
    file_error error = file_read(original->path, OLTEXT_MAX_INPUT, &now);
    bool is_untouched = !error && is_original(state, &(oltext_input){now.bytes, now.size});
    free(now.bytes);
    if (error == FILE_NO_MEMORY)
        input_report_error(original, error);
    else if (!is_untouched)
        report_error(original->path, "another program changed the file meanwhile; close Outlook");
    return is_untouched && output_replace(next, original);
}

typedef enum outcome {
    SAVED,
    UNCHANGED,
    AGAIN,
    STOPPED,
    STOPPED_UNCHANGED
} outcome;

static outcome run_round(editing *state)
{
    int status = process_edit(state->draft_path.text);
    if (status != 0)
        report_error(NULL, "%s",
                     status == PROCESS_NOT_STARTED
                         ? "cannot start the editor; set EDITOR to one"
                         : "the editor ended with a failure, so nothing is saved");
    buffer text = {0};
    bool is_read = read_draft(state, &text);
    bool is_first = is_read && holds(&state->first_text, text.text, text.size);
    bool is_stuck =
        is_read && state->last_text.text && holds(&state->last_text, text.text, text.size);
    free(state->last_text.text);
    state->last_text = text;
    /* With assets, the change may be in one of those. */
    if (is_first && (status || !state->assets_folder))
        return status ? STOPPED_UNCHANGED : UNCHANGED;
    if (status || !is_read || is_stuck)
        return STOPPED;

    oltext_input typed = {text.text, text.size, state->draft_path.text};
    bool stays_text = state->options.syntax != OLTEXT_SYNTAX_BINARY;
    oltext_result *result = (stays_text ? oltext_verify : oltext_encode)(&typed, &state->options);
    outcome next = AGAIN;
    replacement edited = edited_content(state, result);
    bool is_sound = report_result(result) != OLTEXT_ERROR;
    if (is_sound && is_first && is_original(state, &edited.content))
        next = UNCHANGED;
    else if (is_sound)
        next = save(state, &edited) ? SAVED : STOPPED;
    else if (wants_to_go_on())
        show_errors(state, result);
    else
        next = STOPPED;
    oltext_result_free(result);
    return next;
}

/* Counts each `#` that follows white space, unless a digit follows it, as in "Ticket #1". */
static size_t count_comments(const buffer *text)
{
    size_t count = 0;
    for (size_t at = 0; at < text->size; at++)
        count += text->text[at] == '#' && (at == 0 || strchr(" \t\n", text->text[at - 1])) &&
                 !ascii_is_digit(text->text[at + 1]);
    return count;
}

static bool has_unsaved_comments(const editing *state)
{
    return state->options.syntax == OLTEXT_SYNTAX_BINARY &&
           count_comments(&state->last_text) > count_comments(&state->first_text);
}

static oltext_status edit(editing *state)
{
    const char *path = state->original->path;
    if (!output_check(path, file_check_writable(path)) || !start_draft(state))
        return OLTEXT_ERROR;
    outcome last;
    while ((last = run_round(state)) == AGAIN)
        continue;
    if (last == STOPPED)
        report_note(path, "the file is as it was; what you typed is in %s", state->draft_path.text);
    else if (last == SAVED && has_unsaved_comments(state))
        report_note(path, "saved, but Outlook's file has no place for comments; yours are in %s",
                    state->draft_path.text);
    else
        file_remove(state->draft_path.text);
    if (last == UNCHANGED)
        report_note(path, "nothing was changed");
    return last == SAVED || last == UNCHANGED ? OLTEXT_OK : OLTEXT_ERROR;
}

oltext_status run_edit(const invocation *invocation)
{
    input_file file;
    editing state = {.original = &file,
                     .assets_folder = invocation_value(invocation, OPTION_ASSETS)};
    if (!library_options_read(invocation, &state.options))
        return OLTEXT_ERROR;
    if (is_standard_stream(invocation->operands[0])) {
        report_error(NULL, "`edit` changes a file in place, so it cannot take standard input");
        return OLTEXT_ERROR;
    }
    file_error error = input_read(&file, invocation->operands[0]);
    if (error) {
        input_report_error(&file, error);
        return OLTEXT_ERROR;
    }
    oltext_status status = edit(&state);
    free(state.draft_path.text);
    free(state.first_text.text);
    free(state.last_text.text);
    input_free(&file);
    return status;
}
