/* Finds the target's folders that lie in a bin: Deleted Items, Junk Email or Recoverable Items. A
 * deleted folder keeps its name and its id, but mail that is moved there is thrown away with it. */
#include "meaning/folder_names.h"
#include "ops/migrate/target.h"

void target_add_bin(migration_target *target, const char *path)
{
    lookup_add(&target->bin_paths, span_of_text(path));
}

/* Returns the name of the outermost bin above the folder, or NULL. */
static const char *bin_above(const migration_target *target, folder_names *names,
                             const candidate *folder)
{
    const char *path = folder->path;
    char separator = path_separator(path);
    /* The name of a store is not that of a folder. */
    const char *start = folder->store_name ? strchr(path + 2, separator) : path;
    for (int depth = 0; start && depth < MAX_DEPTH; depth++) {
        start += *start == separator;
        const char *end = strchr(start, separator);
        if (!end)
            break;
        span name = span_of(start, (size_t)(end - start));
        if (lookup_get(&target->bin_paths, span_of(path, (size_t)(end - path))) ||
            folder_role_of(names, name, NO_BYTES) == FOLDER_BIN)
            return arena_text(target->candidates.arena, name);
        start = end;
    }
    return NULL;
}

void target_find_bins(job *job, migration_target *target)
{
    folder_names names = folder_names_in(job->arena);
    candidate *all = target->candidates.items;
    for (size_t i = 0; i < target->candidates.count; i++)
        if (all[i].path && folder_role_of(&names, LITERAL(""), node_bytes(all[i].id)) == FOLDER_BIN)
            target_add_bin(target, all[i].path);
    for (size_t i = 0; i < target->candidates.count; i++)
        if (all[i].path)
            all[i].bin = bin_above(target, &names, &all[i]);
}
