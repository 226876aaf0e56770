/* Finds the folder or store of the target that the user named. */
#include "base/unicode.h"
#include "ops/migrate/target.h"

static const char *comparable_path(arena *arena, const char *path)
{
    char *folded = text_fold_case(arena, path);
    for (char *slash = strchr(folded, '/'); slash; slash = strchr(slash, '/'))
        *slash = '\\';
    return folded + strspn(folded, "\\");
}

/* Returns 2 if `wanted` is the candidate's key or whole path, 1 if it is its name or the end of its
 * path, and otherwise 0. */
static int closeness(arena *scratch, const candidate *candidate, const char *wanted)
{
    const char *label = comparable_path(scratch, candidate_label(candidate));
    if (text_equal(label, wanted))
        return 2;
    const char *tail = strlen(label) > strlen(wanted) ? strchr(label, 0) - strlen(wanted) : NULL;
    return text_equal(comparable_path(scratch, candidate->name), wanted) ||
           (candidate->path && tail && tail[-1] == '\\' && text_equal(tail, wanted));
}

const candidate *target_find_folder(job *job, const migration_target *target, const char *given)
{
    const candidate_vector *all = &target->candidates;
    const char *wanted = comparable_path(job->arena, given);
    arena *scratch = job_scratch(job);
    const candidate *found = NULL;
    const candidate *rival = NULL;
    int best = 0;
    for (size_t i = 0; i < all->count; i++) {
        const candidate *next = &all->items[i];
        arena_reset(scratch);
        int rank = next->table == BOUND_FOLDER ? closeness(scratch, next, wanted) : 0;
        if (rank > best) {
            best = rank;
            found = next;
            rival = NULL;
        } else if (rank && rank == best &&
                   (next->store != found->store ||
                    !span_equal(node_bytes(next->id), node_bytes(found->id)))) {
            rival = next;
        }
    }
    if (!found)
        job_error(job, "--folder: the target has no folder '%s'; give its name or its path", given);
    else if (rival)
        job_error(job, "--folder: '%s' could be '%s' or '%s'; give more of the path", given,
                  candidate_label(found), candidate_label(rival));
    arena_free(scratch);
    return rival ? NULL : found;
}

target_store *target_find_store(job *job, const migration_target *target, const char *given)
{
    const char *wanted = comparable_path(job->arena, given);
    writer names = writer_in(job->arena);
    target_store *found = NULL;
    size_t count = 0;
    int best = 1;
    for (size_t i = 0; i < target->stores.count; i++) {
        target_store *next = target->stores.items[i];
        if (i < MOST_LISTED)
            write_printf(&names, "%s'%s'", i ? ", " : "", next->name);
        int rank = text_equal(comparable_path(job->arena, next->name), wanted)
                       ? 2
                       : text_equal(comparable_path(job->arena, next->label), wanted);
        if (rank < best)
            continue;
        count = rank > best ? 1 : count + 1;
        best = rank;
        found = next;
    }
    if (count > 1)
        job_error(job,
                  "--folder: the target has %zu stores called '%s'; give the name of the .pst "
                  "file, or leave the others out of the target",
                  count, given);
    else if (!found)
        job_error(job, "--folder: the target has no store '%s'; it has %s%s", given,
                  names.size ? writer_text(&names) : "none",
                  target->stores.count > MOST_LISTED ? " and more" : "");
    return count == 1 ? found : NULL;
}
