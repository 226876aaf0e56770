/* What the rest of the library knows about a format, and the list of them. */
#ifndef OLTEXT_FORMATS_FORMAT_H
#define OLTEXT_FORMATS_FORMAT_H

#include "tree/shape.h"

typedef struct summary {
    int outlook;
    size_t items;
    const char *one, *many; /* "entry", "entries" */
    const char *saved;
} summary;

typedef struct salvaged {
    span bytes;        /* a sound file of the whole items */
    size_t count;      /* of those */
    size_t stated;     /* by the damaged file; 0 when that is gone */
    bool is_damaged;   /* for certain, even if it decodes */
    bool lost_version; /* so that of `bytes` is a guess */
} salvaged;

typedef struct format {
    const char *name;
    const char *help;
    /* A record that starts with FORMAT_FIELD and ends with `exact`. */
    const shape *shape;
    /* NULL for a format without a signature. */
    bool (*detect)(job *job, span bytes);
    /* The document without its `format` and `codepage`; NULL after an error. */
    node *(*decode)(job *job, span bytes);
    /* The document has been through shape_conform, but may have faulty nodes. */
    void (*encode)(job *job, const node *document, writer *out);
    /* Warns of each part that is lost. NULL where nothing can be recovered. */
    salvaged (*salvage)(job *job, span bytes);
    /* Changes the document for another version of Outlook. NULL where there are no versions. */
    void (*convert)(job *job, node *document, int outlook);
    summary (*summarize)(const node *document);
    /* Markdown for the reference page, beyond what the shape tells. May be NULL. */
    void (*describe)(writer *out);
    /* Whether some of its text is in a second file: see `strings` in the job. */
    bool has_strings;
} format;

// clang-format off
#define FORMAT_FIELD {"format", &text_shape, "Which kind of file this is.", true}
#define CODEPAGE_FIELD                                                                             \
    {"codepage", &u16_shape, "Windows code page of the file's 8-bit text. Default: 1252."}
#define EXACT_FIELD(shape)                                                                         \
    {"exact", shape, "What else the original bytes need. Leave it alone, or delete all of it."}
// clang-format on

/* By index from 0; NULL after the last. */
const format *format_at(size_t index);
/* NULL when there is none. */
const format *format_named(const char *name);
const format *format_detect(job *job, span bytes);
/* The end of an error about a name that format_named does not know. */
const char *format_suggestion(arena *arena, const char *name);

/* The conformed document, proven to encode to `bytes` again; NULL after an error. */
node *format_decode(job *job, const format *format, span bytes);
/* As format_decode, but of a damaged file it gives the items that are whole, as a finding. `kind`
 * may be NULL, and is set to what the file turns out to be. */
node *format_salvage(job *job, const format **format, span bytes);
/* Takes a conformed document. The output is only good when no error was reported. */
span format_encode(job *job, const format *format, const node *document);
void format_encode_into(job *job, const format *format, const node *document, writer *out);
/* For an encoder that will not look at what is in `out` again. A proof then compares that and
 * empties `out`, so that it needs no second copy of a large file. */
void format_item_written(job *job, writer *out);

/* Removes `exact`, also from the documents that are nested in this one. */
void format_clean(const format *format, node *document);

/* `outlook` as a year of four digits; 0 when it can be no year of Outlook. */
int outlook_year(int64_t outlook);

/* Leftover bytes behind a file's end can hold deleted items. They are written back only while the
 * document is as it was decoded, which `unedited` in `exact` tells. */
void exact_mark_unedited(arena *arena, const node *document, node *exact);
bool exact_is_unedited(const node *document);

// clang-format off
#define EXACT_UNEDITED_FIELD                                                                       \
    {"unedited", &text_shape, "Fingerprint of the whole document when it was decoded."}
#define EXACT_SLACK_FIELD                                                                          \
    {"slack", &base64_shape, "Bytes behind the end of the data. Dropped after any edit."}
// clang-format on

#endif
