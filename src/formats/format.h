/* What the rest of the library knows about a format, and the list of them. */
#ifndef OLTEXT_FORMATS_FORMAT_H
#define OLTEXT_FORMATS_FORMAT_H

#include "formats/context.h"
#include "tree/shape.h"

typedef struct summary {
    int outlook;
    size_t items;
    const char *one, *many; /* "entry", "entries" */
    const char *saved;
    const char *outlook_name; /* constant text, where the year alone would mislead */
} summary;

typedef struct salvaged {
    span bytes;        /* an undamaged file made of the intact items */
    size_t count;      /* the number of items in `bytes` */
    size_t stated;     /* the count in the damaged file's header; 0 when that is lost */
    bool is_damaged;   /* the file is damaged for certain, even if it decodes */
    bool lost_version; /* the header is gone, so the version of `bytes` is a guess */
} salvaged;

typedef struct format {
    const char *name;
    const char *help;
    /* Describes the document: a record that starts with FORMAT_FIELD and ends with `exact`. */
    const shape *shape;
    /* Tells whether the bytes are in this format. NULL for a format without a signature. */
    bool (*detect)(document_context *context, span bytes);
    /* Returns the document, or NULL after an error. The caller adds `format` and `codepage`. */
    node *(*decode)(document_context *context, span bytes);
    /* The document has been through shape_conform, but may have faulty nodes. */
    void (*encode)(document_context *context, const node *document, writer *out);
    /* Recovers the intact items of a damaged file and warns of each part that is lost. NULL for a
     * format that cannot do this. */
    salvaged (*salvage)(document_context *context, span bytes);
    /* Changes the document for another version of Outlook. NULL where there are no versions. */
    void (*convert)(job *job, node *document, int outlook);
    summary (*summarize)(const node *document);
    /* Writes Markdown for the reference page, beyond what the shape provides. May be NULL. */
    void (*describe)(writer *out);
    /* Returns a warning if the file's name misrepresents its contents, or else NULL. The bytes may
     * be in any format. The member may be NULL. */
    const char *(*name_warning)(const char *path, span bytes);
    /* Whether some of its text is in a second file: see `strings` in format_options. */
    bool has_strings;
    /* Set for the formats that are XML, which share their functions. */
    const struct xml_dialect *dialect;
} format;

// clang-format off
#define FORMAT_FIELD {"format", &text_shape, "Which kind of file this is.", true}
#define CODEPAGE_FIELD                                                                             \
    {"codepage", &u16_shape, "Windows code page of the file's 8-bit text. Default: 1252."}
#define EXACT_FIELD(shape)                                                                         \
    {"exact", shape, "What else the original bytes need. Leave it alone, or delete all of it."}
// clang-format on

/* Returns the format at an index from 0, or NULL after the last one. */
const format *format_at(size_t index);
/* These two return NULL when no format matches. */
const format *format_named(const char *name);
const format *format_detect(job *job, span bytes);
/* Whether the bytes have this format's signature. False for a format without one. */
bool format_matches(job *job, const format *format, span bytes);
/* Returns the advice that ends the error about an unknown format name. */
const char *format_suggestion(arena *arena, const char *name);

/* Decodes the bytes, conforms the document to the format's shape, and checks that it encodes to the
 * same bytes again, unless the options have `caller_proves`. Returns NULL after an error. */
node *format_decode(job *job, const format *format, const format_options *options, span bytes);
/* Works like format_decode, but returns the intact items of a damaged file and then sets
 * `job->findings`. `*format` may be NULL, and is set to the format that was recovered. */
node *format_salvage(job *job, const format **format, const format_options *options, span bytes);

typedef struct encoded {
    span bytes;
    span strings; /* `data` is NULL unless the options ask for them and the format has them */
} encoded;

/* Encodes a document that has been through shape_conform. The output is valid only if no error was
 * reported. */
encoded format_encode(job *job, const format *format, const format_options *options,
                      const node *document);
/* Works like format_encode, but uses an empty writer in which the caller has reserved room. */
encoded format_encode_into(job *job, const format *format, const format_options *options,
                           const node *document, writer *out);

typedef struct verdict {
    const char *fault; /* why the bytes do not come back, or NULL when they do */
    size_t offset;     /* of the first byte that does not */
} verdict;

/* The round-trip check: encodes a conformed document and compares the result with `bytes`, and its
 * strings with those in the options. Messages reported since `mark` are discarded, and an error
 * among them fails the check. */
verdict format_prove(job *job, const format *format, const format_options *options,
                     const node *document, span bytes, job_state mark);
/* The text of the last error since `mark`, or `otherwise`. */
const char *last_error_since(const job *job, job_state mark, const char *otherwise);

/* The code page that a document's 8-bit text is encoded in. */
int document_codepage(const format_options *options, const node *document);

#endif
