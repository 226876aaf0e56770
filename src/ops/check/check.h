/* Finds mistakes in a document: small named checks, each with a remedy. */
#ifndef OLTEXT_OPS_CHECK_H
#define OLTEXT_OPS_CHECK_H

#include "formats/format.h"

typedef struct checker checker;

typedef struct check_kind {
    const char *name;
    const format *format;          /* NULL when it is for several */
    severity level;                /* a note leaves the exit code alone */
    void (*run)(checker *checker); /* NULL when its findings are warnings from reading a text */
    const char *summary, *remedy;
    bool is_no_conflict; /* a merge does not look for this warning */
} check_kind;

/* By index from 0; NULL after the last. */
const check_kind *check_at(size_t index);

typedef struct check_settings {
    const char *const *ignored, *const *domains; /* each ends with NULL, or is NULL */
    int quota_kb;                                /* 0 when it is not known */
    bool is_for_merge; /* leaves out the checks that give no conflict, and all examples */
} check_settings;

typedef struct finding {
    const check_kind *kind;
    severity level;
    position at;
    const char *noun, *item; /* "rule" and its name; NULL for the whole file */
    size_t number;           /* of the item, from 1 */
    const char *text;
    const char *remedy;  /* NULL for that of the check */
    const node *example; /* a message that proves it, as a rule test has one; or NULL */
    bool is_dormant;     /* it would be a warning if its rule were on */
} finding;
typedef VECTOR(finding) finding_vector;

/* False after an error. */
bool check_settings_are_valid(job *job, const check_settings *settings);

/* Takes a document that encodes without an error. Returns the findings, in the order of the items,
 * and sets the job's `findings` when one is more than a note. */
finding_vector check_document(job *job, const format *format, const node *document,
                              const check_settings *settings);

/* Moves the job's warnings, which reading the document as a text gave, among the findings. */
void check_take_warnings(job *job, const format *format, const node *document,
                         const check_settings *settings, finding_vector *findings);

/* `file` may be NULL. */
void findings_write_lines(writer *out, const char *file, const finding_vector *findings);
node *findings_as_tree(arena *arena, const char *file, const format *format,
                       const finding_vector *findings);

#endif
