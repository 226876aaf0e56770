/* Decoding what is left of a damaged file. */
#include "formats/salvage.h"

#include "base/unicode.h"
#include "formats/format.h"

enum {
    READS_OF_EACH_BYTE = 16
};

void report_salvageable_damage(job *job, const reader *in, const char *where)
{
    job_report_damage_advising(job, in, where, ", or try `decode --salvage`");
}

salvage_search salvage_search_new(document_context *context, span bytes, const char *noun)
{
    return (salvage_search){context->job, context, bytes, noun, READS_OF_EACH_BYTE * bytes.size};
}

void salvage_spend(salvage_search *search, size_t bytes_read)
{
    search->effort_left -= bytes_read < search->effort_left ? bytes_read : search->effort_left;
}

void salvage_report_gap(const salvage_search *search, size_t from, size_t to, const char *name)
{
    arena *arena = search->job->arena;
    if (to <= from)
        return;
    const char *lost =
        name ? arena_printf(arena, "lost with them: the %s '%s', and any other in them",
                            search->noun, text_excerpt(arena, name))
             : arena_printf(arena, "no %s in them can be read", search->noun);
    job_report_offset(search->job, SEVERITY_WARNING, from, "%zu bytes are damaged or cut off; %s",
                      to - from, lost);
}

static salvaged search_whole_items(job *job, const format *format, const format_options *options,
                                   span bytes)
{
    document_context context = context_new(job, format, options);
    return format->salvage(&context, bytes);
}

/* A damaged file can still decode: a wrong count makes the remaining items look like trailing
 * bytes, and a wrong length makes them look like part of an earlier item. So the decoded document
 * is compared with what a search finds. */
static bool looks_sound(job *job, const format *format, const format_options *options, span bytes,
                        const node *document)
{
    if (!document)
        return false;
    job_state mark = job_mark(job);
    salvaged found = search_whole_items(job, format, options, bytes);
    job_rewind(job, mark);
    return !found.is_damaged && found.count <= format->summarize(document).items;
}

static node *recover(job *job, const format *format, const format_options *options, span bytes)
{
    job_state mark = job_mark(job);
    salvaged found = search_whole_items(job, format, options, bytes);
    node *document = found.count ? format_decode(job, format, options, found.bytes) : NULL;
    if (!document) {
        job_rewind(job, mark);
        return NULL;
    }
    summary summary = format->summarize(document);
    if (found.lost_version)
        job_warning(job,
                    "the header is lost, so the version is a guess; correct `outlook: %d` in the "
                    "text if it is wrong",
                    summary.outlook);
    const char *noun = found.count == 1 ? summary.one : summary.many;
    if (found.stated)
        job_warning(
            job,
            "recovered %zu %s; the file said that it had %zu. Check the text before you use it",
            found.count, noun, found.stated);
    else
        job_warning(job,
                    "recovered %zu %s; the file no longer says how many it had. Check the text "
                    "before you use it",
                    found.count, noun);
    job->findings = true;
    return document;
}

node *format_salvage(job *job, const format **format, const format_options *options, span bytes)
{
    job_state mark = job_mark(job);
    node *document = *format ? format_decode(job, *format, options, bytes) : NULL;
    if (*format && (!(*format)->salvage || looks_sound(job, *format, options, bytes, document))) {
        if (!document)
            job_note(job, "--salvage can recover only rules and autocomplete lists");
        return document;
    }
    job_rewind(job, mark);
    for (size_t i = 0; format_at(i); i++) {
        const struct format *candidate = format_at(i);
        if (candidate->salvage && (document = recover(job, candidate, options, bytes))) {
            *format = candidate;
            return document;
        }
    }
    job_report_offset(job, SEVERITY_ERROR, 0,
                      "there is no whole rule or entry in this file; look for another copy");
    return NULL;
}
