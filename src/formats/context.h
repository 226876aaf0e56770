/* What decoding or encoding one document needs, beyond the job's memory and messages. A document
 * inside another gets a context of its own, so nothing has to be saved and restored. */
#ifndef OLTEXT_FORMATS_CONTEXT_H
#define OLTEXT_FORMATS_CONTEXT_H

#include "base/codepage.h"

/* The options given by the user or by the outer document. Zero is each member's default. */
typedef struct format_options {
    int codepage;
    /* The second file of a format that keeps its strings apart, as a view does. When it is set, the
     * decoder reads it and the encoder makes a new one in `written_strings`. */
    const named_bytes *strings;
    bool discards_output; /* suppresses the warning that the strings are not written */
    span key;             /* the content key of a protected message */
    const char *cipher;
    /* The caller runs the round-trip check on the text, so format_decode leaves out its own. */
    bool caller_proves;
} format_options;

typedef struct document_context {
    job *job;
    const struct format *format;
    format_options options;
    codepage codepage;    /* of the document's 8-bit text */
    span written_strings; /* set by an encoder that was asked for its file of strings */
    /* Set while a document is encoded only to compare it with the input. Warnings are then
     * discarded, so an encoder need not look for them. */
    struct proof *proof;
} document_context;

static inline int default_codepage(const format_options *options)
{
    return options->codepage ? options->codepage : DEFAULT_CODEPAGE;
}

static inline document_context context_new(job *job, const struct format *format,
                                           const format_options *options)
{
    return (document_context){job, format, *options, codepage_of(job, default_codepage(options))};
}

#endif
