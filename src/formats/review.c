#include "formats/review.h"

#include "base/hash.h"
#include "tree/exact.h"

const shape tolerated_shape = {
    .kind = SHAPE_LIST, .name = "flaw", .item = &text_shape, .one_line = true};

review review_of_file(job *job)
{
    return (review){job, list_new(job->arena), lookup_in(job->arena)};
}

review review_of_text(job *job, const node *exact)
{
    review review = {job, NULL, lookup_in(job->arena)};
    EACH (fingerprint, map_get(exact, "tolerated"))
        *lookup_place_text(&review.tolerated, node_text(fingerprint, "")) = fingerprint;
    return review;
}

void review_store(const review *review, node *exact)
{
    map_put_filled(exact, "tolerated", review->noted);
}

void review_report(review *review, flaw flaw, const char *format, ...)
{
    uint64_t hash = exact_hash(hash_text(node_hash(flaw.subject), flaw.topic));
    node *fingerprint = exact_hash_new(review->job->arena, hash);
    if (lookup_get_text(&review->tolerated, fingerprint->text))
        return;
    if (review->noted) {
        *lookup_place_text(&review->tolerated, fingerprint->text) =
            list_add(review->noted, fingerprint);
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    job_vreport(review->job, SEVERITY_WARNING, flaw.place ? flaw.place->at : NOWHERE, format,
                arguments);
    va_end(arguments);
}

node *review_decoded(document_context *context, node *document, reviewer *look)
{
    if (!document)
        return NULL;
    review review = review_of_file(context->job);
    review.codepage = context->codepage;
    look(&review, document);
    if (review.noted->count && !map_get(document, "exact"))
        map_put(document, "exact", map_new(context->job->arena));
    review_store(&review, map_get(document, "exact"));
    return document;
}

void review_encoded(document_context *context, const node *document, reviewer *look)
{
    if (context->proof || context->job->errors)
        return;
    review review = review_of_text(context->job, map_get(document, "exact"));
    review.codepage = context->codepage;
    look(&review, document);
}
