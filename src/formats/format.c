/* What decoding and encoding have in common for every format. */
#include "formats/format.h"

#include "base/codepage.h"
#include "tree/exact.h"
#include "tree/shape_walk.h"

/* Compares what an encoder writes with the bytes that were decoded. */
typedef struct proof {
    const writer *out;
    span expected;
    size_t matched;
    bool differs;
} proof;

void format_encode_into(job *job, const format *format, const node *document, writer *out)
{
    const node *codepage = map_get(document, "codepage");
    int fallback = job->asked_codepage ? job->asked_codepage : DEFAULT_CODEPAGE;
    job->codepage = (int)node_integer(codepage, fallback);
    if (!codepage_is_usable(job, job->codepage)) {
        node_error(job, codepage,
                   "code page %d is not supported; use a Windows one such as 1252, 1251 or 932",
                   job->codepage);
        job->codepage = fallback;
    }
    format->encode(job, document, out);
}

span format_encode(job *job, const format *format, const node *document)
{
    writer out = writer_in(job->arena);
    format_encode_into(job, format, document, &out);
    return writer_finish(&out);
}

void format_item_written(job *job, writer *out)
{
    proof *test = job->proof;
    if (!test || test->out != out)
        return;
    span rest = span_from(test->expected, test->matched);
    if (!test->differs && span_starts_with(rest, writer_bytes(out))) {
        test->matched += out->size;
    } else if (!test->differs) {
        test->differs = true;
        for (size_t i = 0; i < rest.size && rest.data[i] == out->data[i]; i++)
            test->matched++;
    }
    out->size = 0;
}

static void name_codepage(job *job, node *document)
{
    if (!job->saw_non_ascii)
        return;
    map_set(document, "codepage", integer_new(job->arena, job->codepage));
    if (!job->asked_codepage && job->codepage == DEFAULT_CODEPAGE)
        job_note(job, "8-bit text was read as code page 1252; if it looks wrong, give the right "
                      "one with --codepage, such as 1251 for Russian or 932 for Japanese");
}

static bool strings_came_back(const job *job, const format *format)
{
    if (!format->has_strings || !job->strings)
        return true;
    const named_bytes *again = job_file(job, STRINGS_FILE);
    return again && span_equal(again->bytes, job->strings->bytes);
}

static bool encodes_to(job *job, const format *format, node *document, span bytes)
{
    job_state mark = job_mark(job);
    shape_conform(job, document, format->shape);
    writer out = writer_in(job->arena);
    proof test = {&out, bytes};
    proof *outer = job->proof;
    job->proof = &test;
    format_encode_into(job, format, document, &out);
    format_item_written(job, &out);
    job->proof = outer;
    bool failed = job_failed_since(job, mark) || !strings_came_back(job, format);
    const char *cause = "it would come back changed";
    for (size_t i = mark.diagnostic_count; i < job->diagnostics.count; i++)
        if (job->diagnostics.items[i].level == SEVERITY_ERROR)
            cause = job->diagnostics.items[i].text;
    job_rewind(job, mark);
    if (!failed && !test.differs && test.matched == bytes.size)
        return true;
    job_report_offset(job, SEVERITY_ERROR, test.matched,
                      "the text cannot hold this file exactly (%s), so none was written; if "
                      "Outlook reads the file, please report this",
                      cause);
    return false;
}

node *format_decode(job *job, const format *format, span bytes)
{
    job->codepage = job->asked_codepage ? job->asked_codepage : DEFAULT_CODEPAGE;
    job->saw_non_ascii = false;
    job->can_salvage = format->salvage != NULL;
    node *document = format->decode(job, bytes);
    if (!document)
        return NULL;
    map_put_text(job->arena, document, "format", format->name);
    if (shape_find_field(format->shape, "codepage"))
        name_codepage(job, document);
    return encodes_to(job, format, document, bytes) ? document : NULL;
}

static bool remove_exact(void *context, node *value, const shape *shape, node *parent,
                         const struct shape *parent_shape)
{
    (void)context;
    (void)parent;
    (void)parent_shape;
    if (shape->kind == SHAPE_RECORD)
        map_remove(value, "exact");
    return true;
}

void format_clean(const format *format, node *document)
{
    shape_visit(document, format->shape, remove_exact, NULL);
}

int outlook_year(int64_t outlook)
{
    if (outlook == 97 || outlook == 98)
        return 1900 + (int)outlook;
    if (outlook == 365)
        return 2016;
    return outlook >= 1997 && outlook <= 9999 ? (int)outlook : 0;
}

static uint64_t document_hash(const node *document)
{
    uint64_t hash = 0;
    EACH (part, document)
        if (!text_equal(part->key, "exact") && !text_equal(part->key, "format") &&
            !text_equal(part->key, "codepage"))
            hash += node_hash_with_key(part);
    return exact_hash(hash);
}

void exact_mark_unedited(arena *arena, const node *document, node *exact)
{
    map_set(exact, "unedited", exact_hash_new(arena, document_hash(document)));
}

bool exact_is_unedited(const node *document)
{
    const node *mark = map_get(map_get(document, "exact"), "unedited");
    return mark && exact_hash_value(mark) == document_hash(document);
}
