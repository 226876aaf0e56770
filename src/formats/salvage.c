/* Decoding what is left of a damaged file. */
#include "formats/salvage.h"

#include "base/unicode.h"
#include "formats/format.h"

enum {
    READS_OF_EACH_BYTE = 16
};

salvage_search salvage_search_new(job *work, span bytes, const char *noun)
{
    return (salvage_search){work, bytes, noun, READS_OF_EACH_BYTE * bytes.size};
}

void salvage_spend(salvage_search *search, size_t bytes_read)
{
    search->effort_left -= bytes_read < search->effort_left ? bytes_read : search->effort_left;
}

void salvage_report_gap(const salvage_search *search, size_t from, size_t to, const char *name)
{
    arena *pool = search->work->pool;
    if (to <= from)
        return;
    const char *lost =
        name ? arena_printf(pool, "lost with them: the %s '%s', and any other in them",
                            search->noun, text_excerpt(pool, name))
             : arena_printf(pool, "no %s in them can be read", search->noun);
    job_report_offset(search->work, SEVERITY_WARNING, from, "%zu bytes are damaged or cut off; %s",
                      to - from, lost);
}

/* A wrong count can make the rest of the items pass for slack, and a wrong length for a part of
 * the item before them. */
static bool looks_sound(job *work, const format *kind, span bytes, const node *document)
{
    if (!document)
        return false;
    job_state mark = job_mark(work);
    salvaged found = kind->salvage(work, bytes);
    job_rewind(work, mark);
    return !found.is_damaged && found.count <= kind->summarize(document).items;
}

static node *recover(job *work, const format *kind, span bytes)
{
    job_state mark = job_mark(work);
    salvaged found = kind->salvage(work, bytes);
    node *document = found.count ? format_decode(work, kind, found.bytes) : NULL;
    if (!document) {
        job_rewind(work, mark);
        return NULL;
    }
    summary facts = kind->summarize(document);
    if (found.lost_version)
        job_warning(work,
                    "the header is lost, so the version is a guess; correct `outlook: %d` in the "
                    "text if it is wrong",
                    facts.outlook);
    const char *noun = found.count == 1 ? facts.one : facts.many;
    if (found.stated)
        job_warning(
            work,
            "recovered %zu %s; the file said that it had %zu. Check the text before you use it",
            found.count, noun, found.stated);
    else
        job_warning(work,
                    "recovered %zu %s; the file no longer says how many it had. Check the text "
                    "before you use it",
                    found.count, noun);
    work->findings = true;
    return document;
}

node *format_salvage(job *work, const format **kind, span bytes)
{
    job_state mark = job_mark(work);
    node *document = *kind ? format_decode(work, *kind, bytes) : NULL;
    if (*kind && (!(*kind)->salvage || looks_sound(work, *kind, bytes, document))) {
        if (!document)
            job_note(work, "--salvage can recover only rules and autocomplete lists");
        return document;
    }
    job_rewind(work, mark);
    for (size_t i = 0; format_at(i); i++) {
        const format *candidate = format_at(i);
        if (candidate->salvage && (document = recover(work, candidate, bytes))) {
            *kind = candidate;
            return document;
        }
    }
    job_report_offset(work, SEVERITY_ERROR, 0,
                      "there is no whole rule or entry in this file; look for another copy");
    return NULL;
}
