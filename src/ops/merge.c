#include "ops/merge.h"

#include "base/workspace.h"
#include "formats/outlook_year.h"
#include "ops/diff.h"
#include "ops/merge_check.h"
#include "ops/merge_items.h"

/* Tries the merge on copies, to see whether it would be for the `older` side's version of Outlook
 * and lose something there. */
static bool outgrows(job *job, const format *format, const format_options *options,
                     node *const documents[MERGE_SIDES], size_t older)
{
    int64_t year = map_integer(documents[older], "outlook", 0);
    if (documents[MERGE_BASE] && map_integer(documents[MERGE_BASE], "outlook", 0) == year)
        return false;
    bool had_findings = job->findings;
    job_state mark = job_mark(job);
    workspace trial = workspace_open(job);
    node *copies[MERGE_SIDES];
    for (size_t i = 0; i < MERGE_SIDES; i++)
        copies[i] = node_copy(job->arena, documents[i]);
    const node *merged = merge_once(job, format, NULL, copies, false);
    lookup known = lookup_in(job->arena);
    new_complaints(job, format, options, documents[older], &known);
    bool does = map_integer(merged, "outlook", 0) == year &&
                new_complaints(job, format, options, merged, &known)->count;
    job_rewind(job, mark);
    workspace_close(&trial);
    job->findings = had_findings;
    return does;
}

static node *merge_versions(job *job, const format *format, const format_options *options,
                            node *const documents[MERGE_SIDES])
{
    int64_t our_year = map_integer(documents[MERGE_OURS], "outlook", 0);
    int64_t their_year = map_integer(documents[MERGE_THEIRS], "outlook", 0);
    bool ours_is_older = outlook_year(our_year) < outlook_year(their_year);
    if (our_year == their_year ||
        !outgrows(job, format, options, documents, ours_is_older ? MERGE_OURS : MERGE_THEIRS))
        return merge_once(job, format, options, documents, false);
    job->findings = true;
    job_warning(
        job,
        "conflict: %s went back to Outlook %lld, which cannot hold what %s changed; the "
        "result stays for Outlook %lld, and `encode --outlook` converts it",
        ours_is_older ? "ours" : "theirs", (long long)(ours_is_older ? our_year : their_year),
        ours_is_older ? "theirs" : "ours", (long long)(ours_is_older ? their_year : our_year));
    return merge_once(job, format, options, documents, true);
}

/* Settings have no checks, but their encoder warns of those that contradict each other. */
static node *merge_settings(job *job, const format *format, const format_options *options,
                            node *const documents[MERGE_SIDES])
{
    lookup known = lookup_in(job->arena);
    new_complaints(job, format, options, documents[MERGE_OURS], &known);
    new_complaints(job, format, options, documents[MERGE_THEIRS], &known);
    node *merged = merge_once(job, format, options, documents, false);
    EACH (complaint, new_complaints(job, format, options, merged, &known)) {
        job->findings = true;
        job_warning(job, "conflict: with the changes of both sides, %s", complaint->text);
    }
    return merged;
}

/* Merges the items inside three messages, and takes them out of those. Returns NULL, and leaves the
 * messages alone, unless both sides have such items. */
static node *merge_inside(job *job, const item_kind *kind, const format *format,
                          const format_options *options, node *const documents[MERGE_SIDES])
{
    node *inner[MERGE_SIDES];
    for (size_t i = 0; i < MERGE_SIDES; i++)
        inner[i] = item_kind_inside(kind, format, documents[i]);
    if (!inner[MERGE_OURS] || !inner[MERGE_THEIRS])
        return NULL;
    for (size_t i = 0; i < MERGE_SIDES; i++)
        map_remove(documents[i], kind->format->name);
    if (documents_mean_the_same(kind->format, inner[MERGE_BASE], inner[MERGE_THEIRS]))
        return inner[MERGE_OURS];
    if (documents_mean_the_same(kind->format, inner[MERGE_BASE], inner[MERGE_OURS]))
        return inner[MERGE_THEIRS];
    return merge_versions(job, kind->format, options, inner);
}

node *merge_documents(job *job, const format *format, const format_options *options,
                      node *const documents[MERGE_SIDES])
{
    if (item_kind_of(format))
        return merge_versions(job, format, options, documents);
    node *inside = map_new(job->arena);
    for (size_t i = 0; item_kind_at(i); i++)
        map_put(inside, item_kind_at(i)->format->name,
                merge_inside(job, item_kind_at(i), format, options, documents));
    node *merged = merge_settings(job, format, options, documents);
    EACH (inner, inside)
        list_add(merged, node_alias(job->arena, inner));
    return merged;
}
