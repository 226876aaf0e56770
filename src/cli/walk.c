#include "cli/walk.h"

#include "base/span.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/syntaxes.h"

typedef struct walk {
    const invocation *invocation;
    const oltext_options *options;
    walk_scope scope;
    file_visitor *visit;
    void *context;
    walk_totals totals;
} walk;

static void count(walk *state, oltext_status status)
{
    if (status == OLTEXT_ERROR)
        state->totals.failed++;
    else
        state->totals.passed++;
    if (status > state->totals.status)
        state->totals.status = status;
}

static void show_progress(const walk *state)
{
    const walk_totals *totals = &state->totals;
    report_progress("%s: %zu done, %zu failed, %zu skipped", state->invocation->command->name,
                    totals->passed, totals->failed, totals->skipped);
}

static void visit_named_file(walk *state, const char *operand)
{
    input_file file;
    file_error error = input_read(&file, operand);
    if (error) {
        input_report_error(&file, error);
        count(state, OLTEXT_ERROR);
        return;
    }
    show_progress(state);
    count(state, state->visit(&file.input, state->options, state->context));
    input_free(&file);
}

/* A file with such an ending is never skipped, so that damage to its first bytes cannot hide it.
 * The ending .dat does not count, as too many other programs use it. */
static bool has_outlook_ending(const char *path)
{
    return text_ends_any_case(path, ".rwz") || text_ends_any_case(path, ".nk2");
}

/* The ending keeps out backups, and pages that show a text as an example. */
static bool is_wanted_text(const walk *state, const char *path, const oltext_input *input)
{
    return state->scope == TEXTS_TOO && syntax_of_path(path) != OLTEXT_SYNTAX_DEFAULT &&
           oltext_is_text(input);
}

static void visit_found_file(walk *state, const char *path)
{
    show_progress(state);
    const char *from = state->options->from;
    bool is_expected = has_outlook_ending(path);
    input_file file;
    file_error error = input_read(&file, path);
    if (error && (is_expected || error != FILE_TOO_LARGE)) {
        input_report_error(&file, error);
        count(state, OLTEXT_ERROR);
    } else if (!error && (oltext_is_binary(&file.input) || oltext_may_be(&file.input, from) ||
                          (is_expected && from) || is_wanted_text(state, path, &file.input))) {
        count(state, state->visit(&file.input, state->options, state->context));
    } else if (is_expected) {
        report_error(path, "named like one of Outlook's files, but its content is in no known "
                           "format; it may be damaged, so look for another copy");
        count(state, OLTEXT_ERROR);
    } else {
        state->totals.skipped++;
    }
    input_free(&file);
}

static void visit_folder(walk *state, const char *folder)
{
    path_list entries;
    file_error error = folder_list(folder, &entries);
    if (error) {
        report_error(folder, "cannot list: %s", file_error_text(error));
        count(state, OLTEXT_ERROR);
        return;
    }
    for (size_t i = 0; i < entries.count && output_flush(); i++) {
        const char *path = entries.paths[i];
        file_kind kind = file_kind_of(path);
        bool is_link = file_is_link(path);
        /* A link to a folder may lead in a circle, and a pipe may never end. */
        if (kind == FILE_KIND_FOLDER && !is_link)
            visit_folder(state, path);
        else if (kind == FILE_KIND_REGULAR ||
                 (kind == FILE_KIND_MISSING && (!is_link || has_outlook_ending(path))))
            visit_found_file(state, path);
        else
            state->totals.skipped++;
    }
    path_list_free(&entries);
}

walk_totals walk_operands(const invocation *invocation, const oltext_options *options,
                          walk_scope scope, file_visitor *visit, void *context)
{
    walk state = {.invocation = invocation,
                  .options = options,
                  .scope = scope,
                  .visit = visit,
                  .context = context};
    for (int i = 0; i < invocation->operand_count && output_flush(); i++) {
        const char *operand = invocation->operands[i];
        if (!is_standard_stream(operand) && file_kind_of(operand) == FILE_KIND_FOLDER)
            visit_folder(&state, operand);
        else
            visit_named_file(&state, operand);
    }
    report_progress_end();
    if (state.totals.passed + state.totals.failed == 0) {
        report_error(NULL, scope == TEXTS_TOO ? "found none of Outlook's files or oltext's texts "
                                                "there; to try any other file, name it"
                                              : "found none of Outlook's files there; to try any "
                                                "other file, such as a text, name it");
        state.totals.status = OLTEXT_ERROR;
    }
    return state.totals;
}
