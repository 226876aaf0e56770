/* What one call of the library works with: its memory, its messages and its code page. */
#ifndef OLTEXT_BASE_JOB_H
#define OLTEXT_BASE_JOB_H

#include "base/reader.h"
#include "base/vector.h"
#include "base/writer.h"

enum {
    DEFAULT_CODEPAGE = 1252
};

/* Readers of text, and decoders of formats that nest, refuse anything deeper. */
enum {
    MAX_DEPTH = 200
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
} diagnostic;

typedef struct named_bytes {
    const char *name;
    span bytes;
} named_bytes;

/* The name of the further output that holds a view's strings. */
#define STRINGS_FILE "strings"

typedef struct job {
    arena *arena;     /* lives as long as the result */
    const char *file; /* the input that messages are about */
    VECTOR(diagnostic) diagnostics;
    size_t errors;
    bool findings; /* the work was done, but needs attention */

    /* Set while encoding only to compare, when warnings need not be looked for. */
    struct proof *proof;
    bool can_salvage;   /* the format at hand */
    int codepage;       /* of the document at hand */
    int asked_codepage; /* what the user named, or 0 */
    bool saw_non_ascii; /* some 8-bit text depended on the code page */
    struct open_codepage *open_codepages;

    /* When set, a format that has a file of strings decodes this one, and encodes a new one. */
    const named_bytes *strings;
    VECTOR(named_bytes) files; /* the outputs beside the main one */
    bool only_verifying;       /* no output is kept, so none can be incomplete */

    /* Returns NULL, or why the asset cannot be read. NULL when the caller gave no assets. */
    const char *(*read_asset)(struct job *job, const char *name, span *bytes);

    span key;           /* the content key of a protected message, or none */
    const char *cipher; /* what the user named, or NULL */
} job;

void job_init(job *job, arena *arena);

/* An arena for short-lived data: reset it freely. It is freed with the job at the latest. */
arena *job_scratch(job *job);

void job_report(job *job, severity level, position at, const char *format, ...) PRINTF_LIKE(4, 5);
void job_vreport(job *job, severity level, position at, const char *format, va_list arguments)
    PRINTF_LIKE(4, 0);
void job_report_offset(job *job, severity level, size_t offset, const char *format, ...)
    PRINTF_LIKE(4, 5);
#define job_error(job, ...) job_report(job, SEVERITY_ERROR, NOWHERE, __VA_ARGS__)
#define job_warning(job, ...) job_report(job, SEVERITY_WARNING, NOWHERE, __VA_ARGS__)
#define job_note(job, ...) job_report(job, SEVERITY_NOTE, NOWHERE, __VA_ARGS__)

/* Reports a reader's failure. `where` names the part of the file: "rule 3". */
void job_report_damage(job *job, const reader *in, const char *where);

/* The name and the bytes must live as long as the job's arena. */
void job_add_file(job *job, const char *name, span bytes);
/* The latest of that name, or NULL. */
const named_bytes *job_file(const job *job, const char *name);

/* For trying something out: job_rewind takes back every message and file since job_mark. */
typedef struct job_state {
    size_t diagnostic_count, errors, file_count;
} job_state;

job_state job_mark(const job *job);
void job_rewind(job *job, job_state mark);

static inline bool job_failed_since(const job *job, job_state mark)
{
    return job->errors > mark.errors;
}

#endif
