#include "ops/tidy/tidy.h"

#include "api/emit.h"
#include "api/settings.h"
#include "formats/autocomplete/autocomplete.h"

static void run_tidying(call *call)
{
    job *job = &call->job;
    tidying tidying = {job, .drop_exchange = call->options.drop_exchange,
                       .changes = VECTOR_IN(job->arena)};
    loaded input = load_sound(call, 0);
    if (!input.document)
        return;
    if (input.format != &autocomplete_format) {
        job_error(job, "`tidy` takes an autocomplete list, not `%s`", input.format->name);
        return;
    }
    tidy_entries(&tidying, input.document);
    for (size_t i = 0; i < tidying.changes.count; i++)
        job_note(job, "%s", tidying.changes.items[i]);
    if (!call->options.dry_run)
        emit_changed(call, &input, input.document);
}

oltext_result *oltext_tidy(const oltext_input *input, const oltext_options *options)
{
    return call_run(run_tidying, input, 1, options);
}
