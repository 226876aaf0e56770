/* oltext_check, and the list of checks. */
#include "ops/check/check.h"

#include "api/load.h"
#include "text/json_text.h"

static void check(call *call)
{
    job *job = &call->job;
    const oltext_options *options = &call->options;
    check_settings settings = {options->ignore, options->domains, options->quota_kb};
    if (!check_settings_are_valid(job, &settings) || !call->inputs)
        return;
    call->takes_tests = true;
    loaded input = load_input(call, 0, BINARY_OR_TEXT);
    bool is_text = input.document && input.written_in != SYNTAX_BINARY;
    /* Encoding finds the rest of a text's mistakes, and gives its warnings. */
    call->format_options.discards_output = true;
    if (is_text && input.format->encode)
        format_encode(job, input.format, &call->format_options, input.document);
    if (job->errors)
        return;
    finding_vector findings = check_document(job, input.format, input.document, &settings);
    if (is_text)
        check_take_warnings(job, input.format, input.document, &settings, &findings);
    writer out = writer_in(job->arena);
    if (options->json) {
        json_write(&out, findings_as_tree(job->arena, input.name, input.format, &findings));
        call->output_syntax = SYNTAX_JSON;
    } else {
        findings_write_lines(&out, input.name, &findings);
    }
    call->output = writer_finish(&out);
}

oltext_result *oltext_check(const oltext_input *input, const oltext_options *options)
{
    return call_run(check, input, input ? 1 : 0, options);
}

static void list_checks(call *call)
{
    arena *arena = call->job.arena;
    writer out = writer_in(arena);
    node *list = list_new(arena);
    for (size_t i = 0; check_at(i); i++) {
        const check_kind *kind = check_at(i);
        const char *level = kind->level == SEVERITY_NOTE ? "note" : "warning";
        node *item = list_add(list, map_new(arena));
        map_put_text(arena, item, "check", kind->name);
        map_put_text(arena, item, "level", level);
        map_put_text(arena, item, "format", kind->format ? kind->format->name : "any");
        map_put_text(arena, item, "summary", kind->summary);
        map_put_text(arena, item, "remedy", kind->remedy);
        if (!call->options.json)
            write_printf(&out, "%-17s %-8s %s\n", kind->name, level, kind->summary);
    }
    if (call->options.json) {
        json_write(&out, list);
        call->output_syntax = SYNTAX_JSON;
    }
    call->output = writer_finish(&out);
}

oltext_result *oltext_list_checks(const oltext_options *options)
{
    return call_run(list_checks, NULL, 0, options);
}
