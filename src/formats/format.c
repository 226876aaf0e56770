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

void format_encode_into(job *work, const format *kind, const node *document, writer *out)
{
    const node *codepage = map_get(document, "codepage");
    int fallback = work->asked_codepage ? work->asked_codepage : DEFAULT_CODEPAGE;
    work->codepage = (int)node_integer(codepage, fallback);
    if (!codepage_is_usable(work, work->codepage)) {
        node_error(work, codepage,
                   "code page %d is not supported; use a Windows one such as 1252, 1251 or 932",
                   work->codepage);
        work->codepage = fallback;
    }
    kind->encode(work, document, out);
}

span format_encode(job *work, const format *kind, const node *document)
{
    writer out = writer_in(work->pool);
    format_encode_into(work, kind, document, &out);
    return writer_finish(&out);
}

void format_item_written(job *work, writer *out)
{
    proof *test = work->proof;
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

static void name_codepage(job *work, node *document)
{
    if (!work->saw_non_ascii)
        return;
    map_set(document, "codepage", integer_new(work->pool, work->codepage));
    if (!work->asked_codepage && work->codepage == DEFAULT_CODEPAGE)
        job_note(work, "8-bit text was read as code page 1252; if it looks wrong, give the right "
                       "one with --codepage, such as 1251 for Russian or 932 for Japanese");
}

static bool strings_came_back(const job *work, const format *kind)
{
    if (!kind->has_strings || !work->strings)
        return true;
    const named_bytes *again = job_file(work, STRINGS_FILE);
    return again && span_equal(again->bytes, work->strings->bytes);
}

static bool encodes_to(job *work, const format *kind, node *document, span bytes)
{
    job_state mark = job_mark(work);
    shape_conform(work, document, kind->shape);
    writer out = writer_in(work->pool);
    proof test = {&out, bytes};
    proof *outer = work->proof;
    work->proof = &test;
    format_encode_into(work, kind, document, &out);
    format_item_written(work, &out);
    work->proof = outer;
    bool failed = job_failed_since(work, mark) || !strings_came_back(work, kind);
    const char *cause = "it would come back changed";
    for (size_t i = mark.diagnostics_size / sizeof(diagnostic);
         i < ITEM_COUNT(&work->diagnostics, diagnostic); i++)
        if (ITEMS(&work->diagnostics, diagnostic)[i].level == SEVERITY_ERROR)
            cause = ITEMS(&work->diagnostics, diagnostic)[i].text;
    job_rewind(work, mark);
    if (!failed && !test.differs && test.matched == bytes.size)
        return true;
    job_report_offset(work, SEVERITY_ERROR, test.matched,
                      "the text cannot hold this file exactly (%s), so none was written; if "
                      "Outlook reads the file, please report this",
                      cause);
    return false;
}

node *format_decode(job *work, const format *kind, span bytes)
{
    work->codepage = work->asked_codepage ? work->asked_codepage : DEFAULT_CODEPAGE;
    work->saw_non_ascii = false;
    work->can_salvage = kind->salvage != NULL;
    node *document = kind->decode(work, bytes);
    if (!document)
        return NULL;
    map_put_text(work->pool, document, "format", kind->name);
    if (shape_find_field(kind->shape, "codepage"))
        name_codepage(work, document);
    return encodes_to(work, kind, document, bytes) ? document : NULL;
}

static bool remove_exact(void *context, node *value, const shape *form, node *parent,
                         const shape *parent_form)
{
    (void)context;
    (void)parent;
    (void)parent_form;
    if (form->kind == SHAPE_RECORD)
        map_remove(value, "exact");
    return true;
}

void format_clean(const format *kind, node *document)
{
    shape_visit(document, kind->shape, remove_exact, NULL);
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

void exact_mark_unedited(arena *pool, const node *document, node *exact)
{
    map_set(exact, "unedited", exact_hash_new(pool, document_hash(document)));
}

bool exact_is_unedited(const node *document)
{
    const node *mark = map_get(map_get(document, "exact"), "unedited");
    return mark && exact_hash_value(mark) == document_hash(document);
}
