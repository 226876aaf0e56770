#include "base/job.h"

void job_init(job *job, arena *arena)
{
    *job = (struct job){.arena = arena, .diagnostics = VECTOR_IN(arena)};
}

arena *job_scratch(job *job)
{
    return arena_child(job->arena);
}

static void add(job *job, severity level, position at, int64_t offset, const char *format,
                va_list arguments) PRINTF_LIKE(5, 0);

static void add(job *job, severity level, position at, int64_t offset, const char *format,
                va_list arguments)
{
    if (level != SEVERITY_ERROR || !job_has_enough_errors(job)) {
        const char *text = arena_vprintf(job->arena, format, arguments);
        *PUSH(&job->diagnostics) = (diagnostic){level, job->file, at, offset, text};
    }
    job->errors += level == SEVERITY_ERROR;
}

void job_vreport(job *job, severity level, position at, const char *format, va_list arguments)
{
    add(job, level, at, -1, format, arguments);
}

void job_report(job *job, severity level, position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    job_vreport(job, level, at, format, arguments);
    va_end(arguments);
}

void job_report_offset(job *job, severity level, size_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(job, level, NOWHERE, (int64_t)offset, format, arguments);
    va_end(arguments);
}

void job_report_damage(job *job, const reader *in, const char *where)
{
    job_report_damage_advising(job, in, where, "");
}

void job_report_damage_advising(job *job, const reader *in, const char *where, const char *advice)
{
    job_report_offset(job, SEVERITY_ERROR, in->problem_at,
                      "%s: %s; the file is cut off or damaged, so copy or export it again%s", where,
                      in->problem, advice);
}

job_state job_mark(const job *job)
{
    return (job_state){job->diagnostics.count, job->errors};
}

void job_name_check(job *job, job_state mark, const char *check)
{
    for (size_t i = mark.diagnostic_count; i < job->diagnostics.count; i++)
        job->diagnostics.items[i].check = check;
}

void job_rewind(job *job, job_state mark)
{
    job->diagnostics.count = mark.diagnostic_count;
    job->errors = mark.errors;
}
