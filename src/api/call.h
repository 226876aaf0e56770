/* What every public function does around its work: options, memory, messages and the result. */
#ifndef OLTEXT_API_CALL_H
#define OLTEXT_API_CALL_H

#include "formats/format.h"
#include "oltext.h"
#include "text/syntax.h"
#include "tree/assets.h"

typedef struct call {
    job job;
    oltext_options options;        /* complete, whatever version the caller was built with */
    format_options format_options; /* the options that decoding and encoding need */
    const oltext_input *inputs;
    size_t input_count;
    size_t asset_bytes; /* the size of the assets read so far */
    /* The output will not keep the evidence for the warnings about an input, so those are given
     * now. */
    bool rewrites_texts;
    bool takes_tests; /* a text may have the format `rule-tests` */

    span output; /* in the job's arena */
    syntax output_syntax;
    named_bytes_vector files; /* the outputs beside the main one */
    oltext_summary summary;   /* `format` is NULL until an input has been read */
} call;

oltext_result *call_run(void (*body)(call *), const oltext_input *inputs, size_t input_count,
                        const oltext_options *options);

/* The syntax that the caller asked for, or else `usual`. */
static inline syntax wanted_syntax(const call *call, syntax usual)
{
    return call->options.syntax ? (syntax)call->options.syntax : usual;
}

/* The format that the caller named, or NULL. */
static inline const format *asked_format(const call *call)
{
    return call->options.from ? format_named(call->options.from) : NULL;
}

/* For a call that describes a format, whose name is that of its one input. NULL after an error. */
const format *described_format(call *call);

static inline span input_bytes(const call *call, size_t index)
{
    return span_of(call->inputs[index].data, call->inputs[index].size);
}

/* Makes later messages name this input as their file. */
void call_turn_to_input(call *call, size_t index);

#endif
