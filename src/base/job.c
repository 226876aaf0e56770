#include "base/job.h"

void job_init(job *work, arena *pool)
{
    *work = (job){.pool = pool, .diagnostics = writer_in(pool), .codepage = DEFAULT_CODEPAGE};
    work->files = writer_in(pool);
}

static void free_scratch(void *scratch)
{
    arena_free(scratch);
}

arena *job_scratch(job *work)
{
    arena *scratch = NEW(work->pool, arena);
    arena_init(scratch, work->pool->out_of_memory);
    arena_defer(work->pool, free_scratch, scratch);
    return scratch;
}

static void add(job *work, severity level, position at, int64_t offset, const char *text)
{
    *PUSH(&work->diagnostics, diagnostic) = (diagnostic){level, work->file, at, offset, text};
    work->errors += level == SEVERITY_ERROR;
}

void job_vreport(job *work, severity level, position at, const char *format, va_list arguments)
{
    add(work, level, at, -1, arena_vprintf(work->pool, format, arguments));
}

void job_report(job *work, severity level, position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    job_vreport(work, level, at, format, arguments);
    va_end(arguments);
}

void job_report_offset(job *work, severity level, size_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(work, level, NOWHERE, (int64_t)offset, arena_vprintf(work->pool, format, arguments));
    va_end(arguments);
}

void job_report_damage(job *work, const reader *in, const char *where)
{
    job_report_offset(work, SEVERITY_ERROR, in->problem_at,
                      "%s: %s; the file is cut off or damaged, so copy or export it again%s", where,
                      in->problem, work->can_salvage ? ", or try `decode --salvage`" : "");
}

void job_add_file(job *work, const char *name, span bytes)
{
    *PUSH(&work->files, named_bytes) = (named_bytes){name, bytes};
}

const named_bytes *job_file(const job *work, const char *name)
{
    for (size_t i = ITEM_COUNT(&work->files, named_bytes); i-- > 0;)
        if (text_equal(ITEMS(&work->files, named_bytes)[i].name, name))
            return &ITEMS(&work->files, named_bytes)[i];
    return NULL;
}

job_state job_mark(const job *work)
{
    return (job_state){work->diagnostics.size, work->errors, work->files.size};
}

void job_rewind(job *work, job_state mark)
{
    work->diagnostics.size = mark.diagnostics_size;
    work->errors = mark.errors;
    work->files.size = mark.files_size;
}
