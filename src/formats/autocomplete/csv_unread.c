#include "formats/autocomplete/csv_unread.h"

#include "base/unicode.h"
#include "formats/autocomplete/csv_addresses.h"

typedef struct left_out {
    const char *first;
    position at;
    size_t count;
} left_out;

/* An address column's other cells have had a warning each, so only its aliases count here. */
static bool is_searched(const table_columns *columns, size_t index, const char *text)
{
    const column *column = &columns->all[index];
    if (!strchr(text, '@') || column->use == COLUMN_OWN || column->use == COLUMN_NAME)
        return false;
    return column->use != COLUMN_ADDRESS || column->heading.kind == HEADING_SAME_MAIL ||
           addresses_in_cell(columns->scratch, text).alias_count;
}

static left_out *find_left_out(const table_columns *columns, const lookup *taken)
{
    arena *scratch = columns->scratch;
    left_out *found = NEW_ARRAY(columns->job->arena, left_out, columns->count);
    for (size_t i = 0; i < columns->table->count; i++) {
        const csv_row *row = &columns->table->rows[i];
        for (size_t index = 0; index < row->count; index++) {
            arena_reset(scratch);
            const char *rest = row->cells[index].text;
            if (!is_searched(columns, index, rest))
                continue;
            for (const char *address; (address = next_mentioned_address(scratch, &rest));) {
                if (lookup_get_text(taken, arena_lower(scratch, address)) || found[index].count++)
                    continue;
                found[index].first = arena_text(columns->job->arena, span_of_text(address));
                found[index].at = row->cells[index].at;
            }
        }
    }
    return found;
}

static void report_left_out(const table_columns *columns, size_t index, const left_out *left)
{
    job *job = columns->job;
    const column *column = &columns->all[index];
    const char *label = column_label(columns, index);
    const char *which = text_excerpt(job->arena, left->first);
    which = left->count > 1 ? arena_printf(job->arena, "%s and %zu more", which, left->count - 1)
                            : which;
    if (column->use == COLUMN_ADDRESS)
        job_report(job, SEVERITY_NOTE, left->at,
                   "a recipient gets one entry, so the aliases in %s are left out: %s", label,
                   which);
    else if (column->use == COLUMN_BESIDE_ADDRESS)
        job_report(job, SEVERITY_WARNING, left->at,
                   "%s shows addresses that get no entry: %s; correct the address beside each, or "
                   "the name",
                   label, which);
    else
        job_report(job,
                   column->heading.kind == HEADING_UNRELATED ? SEVERITY_NOTE : SEVERITY_WARNING,
                   left->at,
                   "the addresses in %s are left out: %s; to make entries of them, give the column "
                   "the heading `address`",
                   label, which);
}

void report_unread(const table_columns *columns, const lookup *taken)
{
    const left_out *left = find_left_out(columns, taken);
    column_list unread = {0};
    for (size_t i = 0; i < columns->count; i++) {
        const column *column = &columns->all[i];
        if (left[i].count)
            report_left_out(columns, i, &left[i]);
        else if (column->filled && column->use == COLUMN_UNREAD)
            column_list_add(&unread, columns, i);
    }
    /* Unread columns are normal in a list of contacts, so they get only a note. One of them may be
     * a misspelt `weight`. */
    if (unread.count)
        job_report(columns->job, SEVERITY_NOTE, unread.at,
                   "an entry has no place for %s; the usual headings are address, name, weight and "
                   "exchange",
                   column_list_text(&unread));
}

void report_rows_above(job *job, const csv_row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t index = 0; index < rows[i].count; index++) {
            csv_cell cell = rows[i].cells[index];
            if (is_address_cell(job->arena, cell.text))
                job_report(job, SEVERITY_WARNING, cell.at,
                           "'%s' stands above the header, so it is skipped; for an entry, move it "
                           "below",
                           text_excerpt(job->arena, cell.text));
        }
    }
}
