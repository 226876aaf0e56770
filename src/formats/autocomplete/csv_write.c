/* Writes an autocomplete list as CSV. */
#include "base/unicode.h"
#include "formats/autocomplete/csv.h"
#include "formats/autocomplete/csv_fingerprint.h"
#include "formats/autocomplete/csv_headings.h"
#include "mapi/recipient.h"

/* The columns up to `exchange` are always written, and the others when an entry needs them. */
static bool is_written(const node *entries, own_column column)
{
    EACH (entry, column > OWN_EXCHANGE ? entries : NULL)
        if (column == OWN_FINGERPRINT ? needs_fingerprint(entry)
                                      : map_get(entry, own_headings[column]) != NULL)
            return true;
    return column <= OWN_EXCHANGE;
}

static const char *cell_of(arena *arena, const node *entry, own_column column)
{
    if (column == OWN_FINGERPRINT)
        return needs_fingerprint(entry) ? fingerprint_cell(arena, entry) : "";
    const node *value = map_get(entry, own_headings[column]);
    if (!value && column == OWN_WEIGHT)
        value = integer_new(arena, DEFAULT_WEIGHT);
    return value ? scalar_text(arena, value) : "";
}

static void warn_of_losses(job *job, const node *document)
{
    size_t with_properties = 0;
    EACH (entry, map_get(document, "entries")) {
        with_properties += map_get(entry, "properties") != NULL;
        if (is_contact_group(entry))
            job_warning(job,
                        "CSV has no place for the id of the contact group '%s', without which it "
                        "reaches nobody; YAML keeps it",
                        text_excerpt(job->arena, entry_identity(entry)));
    }
    if (with_properties)
        job_warning(
            job,
            "CSV has no place for `properties`, so those of %zu %s are left out; YAML keeps them",
            with_properties, with_properties == 1 ? "entry" : "entries");
    if (map_get(document, "extra-information"))
        job_warning(job, "CSV has no place for `extra-information`; YAML keeps it");
}

span autocomplete_csv_write(job *job, const node *document)
{
    const node *entries = map_get(document, "entries");
    own_column columns[OWN_COLUMN_COUNT];
    const char *cells[OWN_COLUMN_COUNT];
    size_t count = 0;
    for (own_column column = 0; column < OWN_COLUMN_COUNT; column++) {
        if (is_written(entries, column)) {
            cells[count] = own_headings[column];
            columns[count++] = column;
        }
    }
    writer out = writer_in(job->arena);
    csv_write_start(&out);
    csv_write_row(&out, cells, count);
    arena *scratch = job_scratch(job);
    EACH (entry, entries) {
        arena_reset(scratch);
        for (size_t i = 0; i < count; i++)
            cells[i] = cell_of(scratch, entry, columns[i]);
        csv_write_row(&out, cells, count);
    }
    warn_of_losses(job, document);
    return writer_finish(&out);
}
