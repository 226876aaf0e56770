#include "ops/migrate/target.h"

#include "base/csv.h"
#include "base/encodings.h"
#include "base/source.h"
#include "base/unicode.h"

enum {
    SHORTEST_ENTRY_ID = 20 /* its flags and its provider */
};

static const char *const path_headings[] = {"folderpath", "fullfolderpath", "path", "folder",
                                            "foldername", "name",           NULL};
static const char *const id_headings[] = {"entryid", "folderid", "folderentryid", "id", NULL};
static const char *const store_headings[] = {"storeid", "storeentryid", "store", NULL};

/* In a folder's path, Outlook writes a backslash, a slash or a percent sign in a name as %5C, %2F
 * or %25. */
static const char *unescaped_name(arena *arena, const char *name)
{
    if (!strchr(name, '%'))
        return name;
    writer plain = writer_in(arena);
    while (*name) {
        const char *meant = text_starts_any_case(name, "%5C")   ? "\\"
                            : text_starts_any_case(name, "%2F") ? "/"
                            : text_starts_any_case(name, "%25") ? "%"
                                                                : NULL;
        write_char(&plain, *(meant ? meant : name));
        name += meant ? 3 : 1;
    }
    return writer_text(&plain);
}

migration_target target_new(arena *arena)
{
    return (migration_target){VECTOR_IN(arena), VECTOR_IN(arena), lookup_in(arena)};
}

/* Returns the name that follows the two separators at the start of a whole path, or NULL. */
static const char *store_name_in(arena *arena, const char *path)
{
    char separator = path_separator(path);
    if (path[0] != separator || path[1] != separator)
        return NULL;
    size_t size = strcspn(path + 2, (const char[]){separator, '\0'});
    return unescaped_name(arena, arena_text(arena, span_of(path + 2, size)));
}

void target_add_folder(migration_target *target, const char *path, span id, span store_id)
{
    arena *arena = target->candidates.arena;
    const char *last = strrchr(path, path_separator(path));
    *PUSH(&target->candidates) = (candidate){.table = BOUND_FOLDER,
                                             .name = unescaped_name(arena, last ? last + 1 : path),
                                             .path = path,
                                             .id = bytes_new(arena, id),
                                             .store_id = store_id,
                                             .store_name = store_name_in(arena, path)};
}

void target_add_rules(migration_target *target, const node *document)
{
    binding_tables tables = binding_tables_of(target->candidates.arena, document);
    for (binding table = BOUND_FOLDER; table < BINDING_COUNT; table++) {
        EACH (entry, table == BOUND_STORE ? NULL : map_get(document, binding_kinds[table].key)) {
            const node *id = map_get(entry, "id");
            const node *store = binding_find(&tables, BOUND_STORE, map_get(entry, "store"));
            if (id)
                *PUSH(&target->candidates) = (candidate){.table = table,
                                                         .name = name_to_match(table, entry),
                                                         .key = entry->key,
                                                         .id = id,
                                                         .store_id = map_bytes(store, "id"),
                                                         .store_name = store ? store->key : NULL};
        }
    }
}

bool is_folder_csv(job *job, span bytes, int asked_codepage)
{
    job_state mark = job_mark(job);
    span utf8;
    bool is_csv = source_is_text(bytes) && source_to_utf8(job, bytes, asked_codepage, &utf8) &&
                  csv_has_header(job->arena, utf8, id_headings) &&
                  csv_has_header(job->arena, utf8, path_headings);
    job_rewind(job, mark);
    return is_csv;
}

static span read_id(job *job, csv_cell cell, const char *noun)
{
    span id = NO_BYTES;
    const char *digits = cell.text + (text_starts_any_case(cell.text, "0x") ? 2 : 0);
    if (parse_hex(job->arena, span_of_text(digits), &id) && id.size >= SHORTEST_ENTRY_ID)
        return id;
    bool is_number = !cell.text[strspn(cell.text, "0123456789.,Ee+")] && strchr(cell.text, '+');
    job_report(job, SEVERITY_ERROR, cell.at, "the %s '%s' %s", noun,
               text_excerpt(job->arena, cell.text),
               is_number ? "was turned into a number by Excel, and its digits are lost; list the "
                           "folders again, and do not save the file from Excel"
                         : "is not a whole entry id in hexadecimal; list the folders again");
    return NO_BYTES;
}

void target_add_csv(job *job, migration_target *target, span bytes, int asked_codepage)
{
    span utf8;
    csv_table table;
    if (!source_to_utf8(job, bytes, asked_codepage, &utf8) ||
        !csv_read(job, utf8, id_headings, &table))
        return;
    size_t path_column = csv_column(&table.header, path_headings);
    size_t id_column = csv_column(&table.header, id_headings);
    size_t store_column = csv_column(&table.header, store_headings);
    for (size_t i = 0; i < table.count; i++) {
        const csv_row *row = &table.rows[i];
        csv_cell path = csv_cell_at(row, path_column);
        csv_cell id = csv_cell_at(row, id_column);
        csv_cell store = csv_cell_at(row, store_column);
        if (!*path.text || !*id.text) {
            job_report(job, SEVERITY_ERROR, row->cells[0].at,
                       "this row lacks the folder's %s; fill it in, or delete the row",
                       *path.text ? "id" : "path");
            continue;
        }
        span folder_id = read_id(job, id, "folder id");
        target_add_folder(target, path.text, folder_id,
                          *store.text ? read_id(job, store, "store id") : NO_BYTES);
    }
}
