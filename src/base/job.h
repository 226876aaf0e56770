/* What one call of the library works with: its memory and its messages. */
#ifndef OLTEXT_BASE_JOB_H
#define OLTEXT_BASE_JOB_H

#include "base/reader.h"
#include "base/vector.h"
#include "base/writer.h"

/* Readers of text, and decoders of formats that nest, refuse anything deeper. */
enum {
    MAX_DEPTH = 200
};

/* More are kept than shown, since repeats are dropped and the rest sorted first. */
enum {
    MOST_SHOWN_ERRORS = 100,
    MOST_KEPT_ERRORS = 1000
};

typedef enum severity {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR
} severity;

/* A place in a text; line 0 means none. */
typedef struct position {
    uint32_t line, column;
} position;

#define NOWHERE ((position){0, 0})

typedef struct diagnostic {
    severity level;
    const char *file;
    position at;
    int64_t offset; /* into a binary, or -1 */
    const char *text;
    const char *check; /* the check that a warning about a text belongs to, or NULL */
} diagnostic;

typedef struct job {
    arena *arena;     /* lives as long as the result */
    const char *file; /* the input that messages are about */
    VECTOR(diagnostic) diagnostics;
    size_t errors; /* also those that job_has_enough_errors kept out of `diagnostics` */
    bool findings; /* the work was done, but needs attention */

    /* Loading a code page is slow, so all documents of a job share those that are open. */
    struct open_codepage *open_codepages;
    /* The mail reader's arenas and tables, which serve all files of a job. */
    struct mail_memory *mail_memory;
} job;

void job_init(job *job, arena *arena);

/* Returns an arena for short-lived data, which the caller may reset freely. It is freed with the
 * job at the latest. */
arena *job_scratch(job *job);

void job_report(job *job, severity level, position at, const char *format, ...) PRINTF_LIKE(4, 5);
void job_vreport(job *job, severity level, position at, const char *format, va_list arguments)
    PRINTF_LIKE(4, 0);
void job_report_offset(job *job, severity level, size_t offset, const char *format, ...)
    PRINTF_LIKE(4, 5);
#define job_error(job, ...) job_report(job, SEVERITY_ERROR, NOWHERE, __VA_ARGS__)
#define job_warning(job, ...) job_report(job, SEVERITY_WARNING, NOWHERE, __VA_ARGS__)
#define job_note(job, ...) job_report(job, SEVERITY_NOTE, NOWHERE, __VA_ARGS__)

/* Reports a reader's failure. `where` names the part of the file: "rule 3". The second
 * function ends the message with `advice`. */
void job_report_damage(job *job, const reader *in, const char *where);
void job_report_damage_advising(job *job, const reader *in, const char *where, const char *advice);

/* For trying something out: job_rewind takes back every message since job_mark. */
typedef struct job_state {
    size_t diagnostic_count, errors;
} job_state;

job_state job_mark(const job *job);
void job_rewind(job *job, job_state mark);

/* Says which check the warnings since the mark belong to. */
void job_name_check(job *job, job_state mark, const char *check);

/* Whether further errors are only counted. A costly message need not be worked out then. */
static inline bool job_has_enough_errors(const job *job)
{
    return job->errors >= MOST_KEPT_ERRORS;
}

static inline bool job_failed_since(const job *job, job_state mark)
{
    return job->errors > mark.errors;
}

#endif
