/* oltext_test: loads the rules, and hands each file of mail or tests to the trial. */
#include "ops/test/test.h"

#include "api/load.h"
#include "api/mailbox_source.h"
#include "api/settings.h"
#include "base/source.h"
#include "formats/rule_tests/rule_tests.h"
#include "formats/rules/rules.h"

enum {
    LARGEST_TESTS_FILE = 16 << 20
};

static bool read_memory(void *context, unsigned long long offset, void *bytes, size_t size)
{
    if (size)
        memcpy(bytes, (const uint8_t *)((const oltext_input *)context)->data + offset, size);
    return true;
}

/* The input must stay where it is. */
static oltext_mailbox content_of(oltext_input *input)
{
    return (oltext_mailbox){input->size, read_memory, .context = input, .name = input->name};
}

static bool is_internet_mail(oltext_input input)
{
    oltext_mailbox content = content_of(&input);
    mailbox_source source = mailbox_source_of(&content);
    mail_form form = mail_form_of(&source);
    return form == MAIL_EML || form == MAIL_MBOX;
}

static const node *load_rules(call *call, const oltext_input *input, const char *advice)
{
    const oltext_input *given = call->inputs;
    call->inputs = input;
    job_state mark = job_mark(&call->job);
    loaded whole = load_sound(call, 0);
    call->inputs = given;
    if (!whole.format && is_internet_mail(*input)) {
        job_rewind(&call->job, mark);
        job_error(&call->job, "this is mail, not rules; %s", advice);
    }
    if (!whole.document)
        return NULL;
    loaded settings = settings_of(&whole);
    if (settings.format == &rules_format)
        return settings.document;
    job_error(&call->job, "this is `%s`, not rules; %s", settings.format->name, advice);
    return NULL;
}

static bool has_ending(const char *name, const char *const *endings)
{
    for (; name && *endings; endings++)
        if (text_ends_any_case(name, *endings))
            return true;
    return false;
}

/* Such a file is not skipped in silence, so that damage to its start cannot hide it. */
static bool is_named_like_mail(const char *name)
{
    static const char *const endings[] = {".eml", ".msg", ".mbox", ".mbx", ".pst", ".ost", NULL};
    const char *last = name ? name + strlen(name) : NULL;
    while (last && last > name && last[-1] != '/' && last[-1] != '\\')
        last--;
    bool is_in_maildir =
        last && last - name >= 4 && *last != '.' && (last - name == 4 || last[-5] == last[-1]) &&
        (text_starts_any_case(last - 4, "cur") || text_starts_any_case(last - 4, "new"));
    return is_in_maildir || has_ending(name, endings);
}

/* It does not parse, so that tests with a mistake of syntax are recognised too. */
static bool mentions_tests(job *job, span bytes)
{
    job_state mark = job_mark(job);
    span utf8 = NO_BYTES;
    if (source_is_text(bytes))
        source_to_utf8(job, bytes, 0, &utf8);
    job_rewind(job, mark);
    return text_find_any_case(arena_text(job->arena, utf8), rule_tests_format.name) != NULL;
}

/* Returns false if the file is no text of ours. */
static bool run_if_tests(call *call, trial *trial, const mailbox_source *source, bool was_found)
{
    static const char *const endings[] = {".yaml", ".yml", ".json", ".xml", NULL};
    job *job = &call->job;
    if (source->size > LARGEST_TESTS_FILE || (was_found && !has_ending(source->name, endings)))
        return false;
    workspace looking = workspace_open(job);
    uint8_t *data = arena_alloc(job->arena, (size_t)source->size);
    span bytes = span_of(data, (size_t)source->size);
    bool is_read = source->read(source->context, 0, data, bytes.size);
    /* In a folder, any other text of ours is skipped. A file that was named gets an error. */
    bool is_tests =
        is_read && (was_found ? mentions_tests(job, bytes) && has_own_format(job, bytes)
                              : mentions_tests(job, bytes) || has_own_format(job, bytes));
    if (is_tests)
        bytes = arena_bytes(looking.outer, bytes);
    workspace_close(&looking);
    if (!is_tests)
        return false;
    job->file = arena_text_or_null(job->arena, source->name);
    call->takes_tests = true;
    loaded text = load_text(call, bytes);
    if (text.format == &rule_tests_format)
        trial_run_tests(trial, job->file, text.document);
    else if (text.format && !was_found)
        job_error(job, "this is `%s`, not mail; to compare two sets of rules, give --against",
                  text.format->name);
    return text.format == &rule_tests_format || job->errors;
}

static void try_file(call *call, trial *trial, const oltext_mail_file *file)
{
    mailbox_source source = mailbox_source_of(&file->content);
    if (file->problem) {
        trial_pass_file(trial, source.name, file->problem);
        return;
    }
    mail_form form = mail_form_of(&source);
    if (form != NOT_MAIL) {
        /* Only an error needs the name, which would otherwise make memory grow with the files. */
        call->job.file =
            form == MAIL_MAILBOX ? arena_text_or_null(call->job.arena, source.name) : NULL;
        trial_read_mail(trial, &source, form);
    } else if (run_if_tests(call, trial, &source, file->was_found)) {
        return;
    } else if (file->was_found && !is_named_like_mail(source.name)) {
        trial_skip_file(trial);
    } else {
        trial_pass_file(trial, source.name,
                        source.size ? "this is no mail that oltext knows, or its start is damaged"
                                    : "the file is empty");
    }
}

static void try_all_files(call *call, trial *trial)
{
    job *job = &call->job;
    for (size_t i = 1; i < call->input_count && !job->errors; i++) {
        oltext_input input = call->inputs[i];
        try_file(call, trial, &(oltext_mail_file){content_of(&input)});
    }
    const oltext_mail *more = call->options.mail;
    for (const oltext_mail_file *file = NULL;
         more && more->next && !job->errors && (file = more->next(more->context));)
        try_file(call, trial, file);
}

static void test(call *call)
{
    job *job = &call->job;
    const oltext_options *options = &call->options;
    if (!call->input_count) {
        job_error(job, "there are no rules to try; give them as the first input");
        return;
    }
    /* No text is written, so there is no round trip to check. */
    call->format_options.caller_proves = true;
    const node *old_rules =
        options->against ? load_rules(call, options->against, "--against takes the old rules")
                         : NULL;
    const node *rules = load_rules(call, call->inputs, "give the rules first, and then the mail");
    oltext_mail mail = options->mail ? *options->mail : (oltext_mail){0};
    trial_settings settings = {options->me,   options->account,   options->this_computer,
                               options->sent, options->in_folder, options->why,
                               options->json, options->codepage,  mail.print,
                               mail.progress, mail.context};
    trial *trial = job->errors ? NULL : trial_start(job, rules, old_rules, &settings);
    if (trial)
        try_all_files(call, trial);
    if (job->errors)
        return;
    call->output = trial_finish(trial);
    if (options->json)
        call->output_syntax = SYNTAX_JSON;
}

oltext_result *oltext_test(const oltext_input *inputs, size_t count, const oltext_options *options)
{
    return call_run(test, inputs, count, options);
}
