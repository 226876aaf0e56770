#include "formats/autocomplete/csv_names.h"

enum {
    LONGEST_NAME = 100,
    LETTERS_COMPARED = 3
};

bool may_be_name(const char *text)
{
    return (ascii_is_letter(*text) || *text & 0x80) && strlen(text) <= LONGEST_NAME &&
           !strpbrk(text, "0123456789/\\:=\r\n");
}

static bool find_by_heading(table_columns *columns)
{
    bool found = false;
    for (size_t i = 0; i < columns->count; i++) {
        heading heading = columns->all[i].heading;
        if (heading.kind > HEADING_NAME || columns->all[i].use != COLUMN_UNREAD)
            continue;
        size_t *best = &columns->name_parts[heading.kind];
        if (*best == NO_COLUMN || heading.rank < columns->all[*best].heading.rank)
            *best = i;
        found = true;
    }
    return found;
}

static bool may_hold_names(const table_columns *columns, size_t index)
{
    const column *column = index < columns->count ? &columns->all[index] : NULL;
    return column && column->use == COLUMN_UNREAD && column->heading.kind == HEADING_UNKNOWN &&
           column->words + column->phrases > (column->filled - column->with_at) / 2;
}

/* Whether a word of the cell starts like a piece of the address before its @. */
static bool shows_in_address(const char *text, const char *address)
{
    char local[LONGEST_NAME + 1] = "";
    for (size_t i = 0; i < LONGEST_NAME && address[i] && address[i] != '@'; i++)
        local[i] = address[i];
    while (*text) {
        char start[LETTERS_COMPARED + 1] = "";
        size_t size = strcspn(text, " ,");
        memcpy(start, text, size < LETTERS_COMPARED ? size : LETTERS_COMPARED);
        if (size > 1 && text_find_any_case(local, start))
            return true;
        text += size + strspn(text + size, " ,");
    }
    return false;
}

static size_t *count_likenesses(const table_columns *columns)
{
    size_t *counts = NEW_ARRAY(columns->job->arena, size_t, columns->count);
    for (size_t i = 0; i < columns->table->count; i++) {
        const csv_row *row = &columns->table->rows[i];
        const char *address = csv_cell_at(row, columns->addresses[0].index).text;
        for (size_t index = 0; index < row->count; index++)
            counts[index] +=
                may_hold_names(columns, index) && shows_in_address(row->cells[index].text, address);
    }
    return counts;
}

/* Takes the column that is most like the addresses, or the first if there are at most two. A column
 * of single words is half of the name, and its neighbour the other half. */
static void find_by_content(table_columns *columns)
{
    const size_t *likeness = count_likenesses(columns);
    size_t best = NO_COLUMN;
    size_t candidates = 0;
    for (size_t i = 0; i < columns->count; i++)
        if (may_hold_names(columns, i) && (candidates++ == 0 || likeness[i] > likeness[best]))
            best = i;
    if (!candidates || (candidates > 2 && !likeness[best]))
        return;
    size_t first = best;
    size_t last = NO_COLUMN;
    if (columns->all[best].words > columns->all[best].phrases) {
        bool has_left = may_hold_names(columns, best - 1);
        bool has_right = may_hold_names(columns, best + 1);
        if (has_left && (!has_right || likeness[best - 1] > likeness[best + 1])) {
            first = best - 1;
            last = best;
        } else if (has_right) {
            last = best + 1;
        }
    }
    columns->name_parts[HEADING_FIRST_NAME] = first;
    columns->name_parts[HEADING_LAST_NAME] = last;
    column_list taken = {0};
    column_list_add(&taken, columns, first);
    if (last != NO_COLUMN)
        column_list_add(&taken, columns, last);
    job_report(columns->job, SEVERITY_NOTE, taken.at,
               "the names are taken from %s; to choose, give a column the heading `name`",
               column_list_text(&taken));
}

void find_name_columns(table_columns *columns)
{
    for (size_t i = 0; i < COUNT_OF(columns->name_parts); i++)
        columns->name_parts[i] = NO_COLUMN;
    /* Where the address has a usual heading, the name would have one too. */
    address_column first = columns->addresses[0];
    if (!find_by_heading(columns) && usual_address_column(&columns->table->header) != first.index &&
        (first.shown == NO_COLUMN || !columns->all[first.shown].named_addresses))
        find_by_content(columns);
    for (size_t i = 0; i < COUNT_OF(columns->name_parts); i++)
        if (columns->name_parts[i] != NO_COLUMN)
            columns->all[columns->name_parts[i]].use = COLUMN_NAME;
}

const char *name_in_row(const table_columns *columns, const csv_row *row)
{
    const size_t *parts = columns->name_parts;
    const char *whole = csv_cell_at(row, parts[HEADING_NAME]).text;
    /* If there is a column for the first name but none for the last, "Name" may be the last
     * name. */
    bool is_last_name = parts[HEADING_FIRST_NAME] != NO_COLUMN &&
                        parts[HEADING_LAST_NAME] == NO_COLUMN &&
                        !strstr(whole, csv_cell_at(row, parts[HEADING_FIRST_NAME]).text);
    if (*whole && !is_last_name)
        return whole;
    writer name = writer_in(columns->job->arena);
    for (size_t i = 0; i <= HEADING_LAST_NAME; i++) {
        const char *part =
            i == HEADING_LAST_NAME && is_last_name ? whole : csv_cell_at(row, parts[i]).text;
        write_text(&name, name.size && *part ? " " : "");
        write_text(&name, part);
    }
    return writer_text(&name);
}
