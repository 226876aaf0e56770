/* What decoding and encoding have in common for every format. */
#include "formats/proof.h"

int document_codepage(const format_options *options, const node *document)
{
    return (int)map_integer(document, "codepage", default_codepage(options));
}

static document_context context_for_encoding(job *job, const format *format,
                                             const format_options *options, const node *document)
{
    document_context context = context_new(job, format, options);
    int wanted = document_codepage(options, document);
    if (codepage_is_usable(job, wanted))
        context.codepage = codepage_of(job, wanted);
    else
        node_error(job, map_get(document, "codepage"),
                   "code page %d is not supported; use a Windows one such as 1252, 1251 or 932",
                   wanted);
    return context;
}

encoded format_encode_into(job *job, const format *format, const format_options *options,
                           const node *document, writer *out)
{
    document_context context = context_for_encoding(job, format, options, document);
    format->encode(&context, document, out);
    return (encoded){writer_finish(out), context.written_strings};
}

encoded format_encode(job *job, const format *format, const format_options *options,
                      const node *document)
{
    writer out = writer_in(job->arena);
    return format_encode_into(job, format, options, document, &out);
}

static void record_codepage(const document_context *context, node *document)
{
    const codepage *codepage = &context->codepage;
    if (!codepage->was_needed)
        return;
    map_set(document, "codepage", integer_new(context->job->arena, codepage->number));
    if (!context->options.codepage && codepage->number == DEFAULT_CODEPAGE)
        job_note(context->job,
                 "8-bit text was read as code page 1252; if it looks wrong, give the right "
                 "one with --codepage, such as 1251 for Russian or 932 for Japanese");
}

verdict format_prove(job *job, const format *format, const format_options *options,
                     const node *document, span bytes, job_state mark)
{
    document_context encoding = context_for_encoding(job, format, options, document);
    return prove_exact(&encoding, document, bytes, mark);
}

node *format_decode(job *job, const format *format, const format_options *options, span bytes)
{
    document_context decoding = context_new(job, format, options);
    /* A document inside this one needs its own check, since it is shown as bytes if that fails. */
    decoding.options.caller_proves = false;
    node *document = format->decode(&decoding, bytes);
    if (!document)
        return NULL;
    map_put_text(job->arena, document, "format", format->name);
    if (shape_find_field(format->shape, "codepage"))
        record_codepage(&decoding, document);

    job_state mark = job_mark(job);
    shape_conform(job, document, format->shape);
    if (options->caller_proves && !job_failed_since(job, mark)) {
        job_rewind(job, mark);
        return document;
    }
    verdict verdict = format_prove(job, format, options, document, bytes, mark);
    if (!verdict.fault)
        return document;
    job_report_offset(job, SEVERITY_ERROR, verdict.offset,
                      "the text cannot hold this file exactly (%s), so none was written; if "
                      "Outlook reads the file, please report this",
                      verdict.fault);
    return NULL;
}

bool format_matches(job *job, const format *format, span bytes)
{
    document_context context = context_new(job, format, &(format_options){0});
    return format->detect && format->detect(&context, bytes);
}
