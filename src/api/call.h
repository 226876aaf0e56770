/* What every public function does around its work: options, memory, messages and the result. */
#ifndef OLTEXT_API_CALL_H
#define OLTEXT_API_CALL_H

#include "formats/format.h"
#include "oltext.h"
#include "text/syntax.h"

typedef struct call {
    job job;                /* first, so that a callback can get from it to the call */
    oltext_options options; /* complete, whatever version the caller was built with */
    const oltext_input *inputs;
    size_t input_count;
    size_t asset_bytes; /* read so far */

    span output; /* in the job's arena */
    syntax output_syntax;
    oltext_summary summary; /* `format` is NULL until an input has been read */
} call;

oltext_result *call_run(void (*body)(call *), const oltext_input *inputs, size_t input_count,
                        const oltext_options *options);

#endif
