#include "cli/escape.h"
#include "cli/library_options.h"
#include "cli/mail_files.h"
#include "cli/output.h"
#include "cli/report.h"

#include <stdlib.h>

static void print_lines(void *context, const char *text, size_t size)
{
    (void)context;
    report_progress_end();
    print_escaped_lines(stdout, text, size);
}

static void show_progress(void *context, size_t messages)
{
    (void)context;
    if (messages % 16 == 1)
        report_progress("test: %zu messages", messages);
}

static bool read_rules(input_file *file, const char *operand)
{
    file_error error = input_read(file, operand);
    if (error) {
        input_report_error(file, error);
        *file = (input_file){0};
    }
    return !error;
}

static oltext_status deliver(const oltext_result *result, const mail_files *files)
{
    report_progress_end();
    if (files->ran_out_of_memory) {
        report_error(NULL, "%s", file_error_text(FILE_NO_MEMORY));
        return OLTEXT_ERROR;
    }
    if (oltext_result_status(result) != OLTEXT_ERROR)
        output_print_report(result);
    bool has_arrived = output_flush();
    oltext_status status = report_result(result);
    return has_arrived ? status : OLTEXT_ERROR;
}

static oltext_status try_rules(const invocation *invocation, oltext_options options)
{
    const char *against = invocation_value(invocation, OPTION_AGAINST);
    input_file rules = {0};
    input_file old_rules = {0};
    mail_files files;
    oltext_status status = OLTEXT_ERROR;
    if (mail_files_start(&files, invocation->operands + 1, invocation->operand_count - 1) &&
        read_rules(&rules, invocation->operands[0]) &&
        (!against || read_rules(&old_rules, against))) {
        oltext_mail mail = {mail_files_next, print_lines, show_progress, &files};
        options.mail = &mail;
        options.against = against ? &old_rules.input : NULL;
        oltext_result *result = oltext_test(&rules.input, 1, &options);
        status = deliver(result, &files);
        oltext_result_free(result);
    }
    mail_files_end(&files);
    input_free(&rules);
    input_free(&old_rules);
    return status;
}

oltext_status run_test(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    const char **me = invocation_values(invocation, OPTION_ME);
    if (!me) {
        report_error(NULL, "%s", file_error_text(FILE_NO_MEMORY));
        return OLTEXT_ERROR;
    }
    options.me = me;
    options.account = invocation_value(invocation, OPTION_ACCOUNT);
    options.this_computer = invocation_has(invocation, OPTION_THIS_COMPUTER);
    options.sent = invocation_has(invocation, OPTION_SENT);
    options.in_folder = invocation_value(invocation, OPTION_IN);
    options.why = invocation_value(invocation, OPTION_WHY);
    oltext_status status = try_rules(invocation, options);
    free((void *)me);
    return status;
}
