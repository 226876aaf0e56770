#include "formats/proof.h"

typedef struct proof {
    span expected;
    size_t matched;
    bool differs;
} proof;

void proof_compare_written(document_context *context, writer *out)
{
    proof *proof = context->proof;
    if (!proof)
        return;
    span rest = span_from(proof->expected, proof->matched);
    if (!proof->differs && span_starts_with(rest, writer_bytes(out))) {
        proof->matched += out->size;
    } else if (!proof->differs) {
        proof->differs = true;
        for (size_t i = 0; i < rest.size && rest.data[i] == out->data[i]; i++)
            proof->matched++;
    }
    out->size = 0;
}

static bool strings_came_back(const document_context *context)
{
    const named_bytes *given = context->options.strings;
    return !context->format->has_strings || !given ||
           span_equal(context->written_strings, given->bytes);
}

const char *last_error_since(const job *job, job_state mark, const char *otherwise)
{
    for (size_t i = job->diagnostics.count; i-- > mark.diagnostic_count;)
        if (job->diagnostics.items[i].level == SEVERITY_ERROR)
            return job->diagnostics.items[i].text;
    return otherwise;
}

verdict prove_exact(document_context *context, const node *document, span bytes, job_state mark)
{
    job *job = context->job;
    writer out = writer_in(job->arena);
    proof proof = {bytes};
    context->proof = &proof;
    context->format->encode(context, document, &out);
    proof_compare_written(context, &out);
    context->proof = NULL;

    bool failed = job_failed_since(job, mark) || !strings_came_back(context);
    const char *cause = last_error_since(job, mark, "it would come back changed");
    job_rewind(job, mark);
    bool is_exact = !failed && !proof.differs && proof.matched == bytes.size;
    return (verdict){is_exact ? NULL : cause, proof.matched};
}
