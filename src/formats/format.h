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
} summary;

typedef struct salvaged {
    span bytes;        /* a sound file that holds the whole items */
    size_t count;      /* how many items that is */
    size_t stated;     /* how many the damaged file says it has; 0 when it no longer says */
    bool is_damaged;   /* the file is damaged for certain, even if it decodes */
    bool lost_version; /* the header is gone, so the version of `bytes` is a guess */
} salvaged;

typedef struct format {
    const char *name;
    const char *help;
    /* A record that starts with FORMAT_FIELD and ends with `exact`. */
    const shape *shape;
    /* NULL for a format without a signature. */
    bool (*detect)(document_context *context, span bytes);
    /* The document without its `format` and `codepage`; NULL after an error. */
    node *(*decode)(document_context *context, span bytes);
    /* The document has been through shape_conform, but may have faulty nodes. */
    void (*encode)(document_context *context, const node *document, writer *out);
    /* Warns of each part that is lost. NULL where nothing can be recovered. */
    salvaged (*salvage)(document_context *context, span bytes);
    /* Changes the document for another version of Outlook. NULL where there are no versions. */
    void (*convert)(job *job, node *document, int outlook);
    summary (*summarize)(const node *document);
    /* Markdown for the reference page, beyond what the shape tells. May be NULL. */
    void (*describe)(writer *out);
    /* For oltext_file_name_warning. The bytes may be in any format. May be NULL. */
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

/* By index from 0; NULL after the last. */
const format *format_at(size_t index);
/* These two give NULL when there is none. */
const format *format_named(const char *name);
const format *format_detect(job *job, span bytes);
/* Whether the bytes have this format's signature. False for a format without one. */
bool format_matches(job *job, const format *format, span bytes);
/* The end of an error about a name that format_named does not know. */
const char *format_suggestion(arena *arena, const char *name);

/* The conformed document, proven to encode to `bytes` again; NULL after an error. */
node *format_decode(job *job, const format *format, const format_options *options, span bytes);
/* As format_decode, but of a damaged file it gives the items that are whole, as a finding.
 * `*format` may be NULL, and is set to what the file turns out to be. */
node *format_salvage(job *job, const format **format, const format_options *options, span bytes);

typedef struct encoded {
    span bytes;
    span strings; /* `data` is NULL unless the options ask for them and the format has them */
} encoded;

/* Takes a conformed document. The output is only good when no error was reported. */
encoded format_encode(job *job, const format *format, const format_options *options,
                      const node *document);
/* The same, into an empty writer that the caller has given room. */
encoded format_encode_into(job *job, const format *format, const format_options *options,
                           const node *document, writer *out);

/* The code page that a document's 8-bit text is encoded in. */
int document_codepage(const format_options *options, const node *document);

#endif
