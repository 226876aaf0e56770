#include "formats/autocomplete/csv_columns.h"

#include "base/unicode.h"
#include "formats/autocomplete/csv_addresses.h"
#include "formats/autocomplete/csv_names.h"

enum {
    NUMBERS_IN_ORDER = 3, /* further addresses follow in the order of their columns */
    LAST_SAME_MAIL_RANK = 5
};

const char *column_label(const table_columns *columns, size_t index)
{
    arena *arena = columns->job->arena;
    const csv_row *header = &columns->table->header;
    if (index < header->count && *header->cells[index].text)
        return arena_printf(arena, "'%s'", text_excerpt(arena, header->cells[index].text));
    return arena_printf(arena, "column %zu", index + 1);
}

void column_list_add(column_list *list, const table_columns *columns, size_t index)
{
    if (list->count++ == 0) {
        list->labels = writer_in(columns->job->arena);
        list->at = columns->all[index].at;
    }
    if (list->count <= MOST_NAMED_COLUMNS)
        write_printf(&list->labels, "%s%s", list->count > 1 ? ", " : "",
                     column_label(columns, index));
}

const char *column_list_text(column_list *list)
{
    if (list->count > MOST_NAMED_COLUMNS)
        write_printf(&list->labels, " and %zu more", list->count - MOST_NAMED_COLUMNS);
    return writer_text(&list->labels);
}

static bool is_address_type(const char *text)
{
    static const char *const types[] = {"SMTP", "EX", "FAX", "MAPIPDL", "X400"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_equal_any_case(text, types[i]))
            return true;
    return false;
}

static void count_cell(arena *scratch, column *column, csv_cell cell)
{
    if (!column->at.line)
        column->at = cell.at;
    column->filled++;
    if (exchange_name_in_cell(cell.text)) {
        column->exchange_names++;
    } else if (strchr(cell.text, '@')) {
        arena_reset(scratch);
        cell_addresses held = addresses_in_cell(scratch, cell.text);
        column->with_at++;
        column->addresses += held.found.count > 0;
        column->named_addresses += held.found.count && *held.found.items[0].name;
    } else if (is_address_type(cell.text)) {
        column->types++;
    } else if (may_be_name(cell.text)) {
        column->words += !strchr(cell.text, ' ');
        column->phrases += strchr(cell.text, ' ') != NULL;
    }
}

static void survey(table_columns *columns)
{
    arena *arena = columns->job->arena;
    const csv_table *table = columns->table;
    columns->count = table->header.count;
    for (size_t i = 0; i < table->count; i++)
        if (table->rows[i].count > columns->count)
            columns->count = table->rows[i].count;
    columns->all = NEW_ARRAY(arena, column, columns->count);
    for (size_t i = 0; i < columns->count; i++) {
        csv_cell cell = i < table->header.count ? table->header.cells[i] : (csv_cell){""};
        columns->all[i].heading = heading_of(arena, cell.text);
        columns->all[i].at = cell.at;
    }
    for (size_t i = 0; i < table->count; i++)
        for (size_t index = 0; index < table->rows[i].count; index++)
            if (*table->rows[i].cells[index].text)
                count_cell(columns->scratch, &columns->all[index], table->rows[i].cells[index]);
}

static size_t claim(table_columns *columns, size_t index, column_use use)
{
    if (index >= columns->count || columns->all[index].use != COLUMN_UNREAD)
        return NO_COLUMN;
    columns->all[index].use = use;
    return index;
}

static void find_own_columns(table_columns *columns)
{
    const csv_row *header = &columns->table->header;
    bool is_contact_list = false;
    for (size_t i = 0; i < columns->count; i++)
        is_contact_list |= columns->all[i].heading.kind == HEADING_FIRST_NAME;
    columns->is_own_table = is_own_header(header);
    for (size_t key = 0; key < OWN_COLUMN_COUNT; key++) {
        size_t index = csv_column(
            header, HEADINGS(key == OWN_OTHER_ADDRESS ? "otheraddress" : own_headings[key],
                             key == OWN_WEIGHT ? "recordweight" : NULL));
        /* A list of contacts uses these headings for other things, such as a person's nickname. */
        bool means_other =
            key > OWN_EXCHANGE && is_contact_list && columns->own[OWN_WEIGHT] == NO_COLUMN;
        columns->own[key] =
            key < OWN_WEIGHT || means_other ? NO_COLUMN : claim(columns, index, COLUMN_OWN);
    }
}

static bool has_recipients(const column *column)
{
    return column->addresses || column->exchange_names;
}

static bool have_same_stem(const column *a, const column *b)
{
    return *a->heading.stem && text_equal(a->heading.stem, b->heading.stem);
}

static bool is_type_column(const table_columns *columns, size_t index)
{
    return index < columns->count && columns->all[index].types * 2 > columns->all[index].filled;
}

/* In every language, Outlook exports an address, its type and its display name side by side. */
static bool starts_outlook_triple(const table_columns *columns, size_t index)
{
    const column *column = &columns->all[index];
    return is_type_column(columns, index + 1) && has_recipients(column) &&
           column->heading.kind > HEADING_NAME && column->heading.kind != HEADING_UNRELATED;
}

static size_t shown_column_by_heading(const table_columns *columns, unsigned number)
{
    const csv_row *header = &columns->table->header;
    if (number == 1)
        return csv_column(header, HEADINGS("emaildisplayname", "emailangezeigtername"));
    return csv_column(header,
                      HEADINGS(arena_printf(columns->job->arena, "email%udisplayname", number)));
}

static const char *first_address(arena *scratch, const csv_row *row, size_t index)
{
    cell_addresses held = addresses_in_cell(scratch, csv_cell_at(row, index).text);
    return held.found.count ? held.found.items[0].address : NULL;
}

/* Whether the column `shown` has display names for the addresses in the column `index`. */
static bool shows_addresses_of(const table_columns *columns, size_t shown, size_t index)
{
    if (shown >= columns->count || columns->all[shown].heading.kind != HEADING_UNKNOWN ||
        !columns->all[shown].with_at || is_type_column(columns, shown + 1))
        return false;
    for (size_t i = 0; i < columns->table->count; i++) {
        const csv_row *row = &columns->table->rows[i];
        arena_reset(columns->scratch);
        if (exchange_name_in_cell(csv_cell_at(row, index).text) ||
            text_equal_any_case(first_address(columns->scratch, row, index),
                                first_address(columns->scratch, row, shown)))
            return true;
    }
    return false;
}

static void add_address_column(table_columns *columns, size_t index)
{
    if (columns->address_count == MOST_ADDRESS_COLUMNS ||
        claim(columns, index, COLUMN_ADDRESS) == NO_COLUMN)
        return;
    size_t shown = shown_column_by_heading(columns, columns->all[index].heading.number);
    if (starts_outlook_triple(columns, index)) {
        claim(columns, index + 1, COLUMN_BESIDE_ADDRESS);
        if (shown == NO_COLUMN && shows_addresses_of(columns, index + 2, index))
            shown = index + 2;
    }
    columns->addresses[columns->address_count++] =
        (address_column){index, claim(columns, shown, COLUMN_BESIDE_ADDRESS)};
}

static bool is_surely_addresses(const table_columns *columns, size_t index)
{
    const column *column = &columns->all[index];
    if (column->heading.kind == HEADING_MAIL)
        return column->with_at || column->exchange_names || column->heading.number > 1;
    if (column->heading.kind == HEADING_ADDRESS)
        return has_recipients(column);
    if (!columns->address_count)
        return starts_outlook_triple(columns, index);
    /* A further column of Outlook's is like the first, in its neighbours or in its heading. */
    size_t first = columns->addresses[0].index;
    return starts_outlook_triple(columns, first) &&
           (starts_outlook_triple(columns, index) ||
            (has_recipients(column) && have_same_stem(column, &columns->all[first])));
}

static void add_sure_columns(table_columns *columns)
{
    size_t usual = usual_address_column(&columns->table->header);
    if (usual != NO_COLUMN && (columns->is_own_table || is_surely_addresses(columns, usual)))
        add_address_column(columns, usual);
    for (unsigned number = 1; number <= NUMBERS_IN_ORDER + 1; number++)
        for (size_t i = 0; i < columns->count; i++)
            if ((columns->all[i].heading.number <= number || number > NUMBERS_IN_ORDER) &&
                is_surely_addresses(columns, i))
                add_address_column(columns, i);
    for (unsigned rank = 1; rank <= LAST_SAME_MAIL_RANK; rank++)
        for (size_t i = 0; i < columns->count; i++) {
            const column *column = &columns->all[i];
            if (column->heading.kind == HEADING_SAME_MAIL && column->heading.rank == rank &&
                column->addresses)
                add_address_column(columns, i);
        }
}

static bool add_column_headed(table_columns *columns, heading_kind kind)
{
    for (size_t i = 0; i < columns->count && !columns->address_count; i++)
        if (columns->all[i].heading.kind == kind)
            add_address_column(columns, i);
    return columns->address_count > 0;
}

/* Measures how much the cells speak for a column of addresses. With 0, they do not. */
static int likelihood(const column *column)
{
    if (column->use != COLUMN_UNREAD || column->heading.kind == HEADING_UNRELATED ||
        !has_recipients(column))
        return 0;
    if (column->heading.kind <= HEADING_NAME || !column->addresses)
        return 1;
    return column->addresses * 2 >= column->filled ? 3 : 2;
}

/* Marks the columns that have an address which the column `chosen` lacks in the same row. */
static bool *find_differing(const table_columns *columns, size_t chosen)
{
    bool *differs = NEW_ARRAY(columns->job->arena, bool, columns->count);
    for (size_t i = 0; i < columns->table->count; i++) {
        const csv_row *row = &columns->table->rows[i];
        arena_reset(columns->scratch);
        const char *address = first_address(columns->scratch, row, chosen);
        for (size_t index = 0; index < row->count; index++) {
            const char *other = first_address(columns->scratch, row, index);
            differs[index] |= other && !text_equal_any_case(other, address);
        }
    }
    return differs;
}

static size_t likeliest_column(const table_columns *columns)
{
    size_t best = 0;
    for (size_t i = 1; i < columns->count; i++) {
        const column *a = &columns->all[i];
        const column *b = &columns->all[best];
        if (likelihood(a) != likelihood(b)
                ? likelihood(a) > likelihood(b)
                : a->addresses - a->named_addresses > b->addresses - b->named_addresses)
            best = i;
    }
    return best;
}

static void report_doubt(const table_columns *columns, column_list *list)
{
    job_report(columns->job, SEVERITY_ERROR, list->at,
               "the addresses in %s may not %sbe meant as entries; %s the heading `address`",
               column_list_text(list), list->count > 1 ? "all " : "",
               columns->table->header.count
                   ? "give each column that is meant"
                   : "add a header row that gives each column that is meant");
}

/* Without help from a heading, one column must stand out. Others may repeat its addresses, or have
 * its heading with another number. */
static bool add_likely_columns(table_columns *columns)
{
    size_t best = likeliest_column(columns);
    const column *chosen = &columns->all[best];
    int level = likelihood(chosen);
    const bool *differs = find_differing(columns, best);
    column_list doubtful = {0};
    size_t shown = NO_COLUMN;
    bool *is_sibling = NEW_ARRAY(columns->job->arena, bool, columns->count);
    for (size_t i = 0; i < columns->count; i++) {
        const column *column = &columns->all[i];
        if (!has_recipients(column) || likelihood(column) < level)
            continue;
        is_sibling[i] = have_same_stem(column, chosen);
        if (i == best || !level || (differs[i] && !is_sibling[i]))
            column_list_add(&doubtful, columns, i);
        else if (!differs[i] && column->named_addresses)
            shown = i;
    }
    if (!level || doubtful.count > 1) {
        report_doubt(columns, &doubtful);
        return false;
    }
    for (size_t i = 0; i < columns->count; i++)
        if (is_sibling[i] || i == best)
            add_address_column(columns, i);
    if (columns->addresses[0].shown == NO_COLUMN)
        columns->addresses[0].shown = claim(columns, shown, COLUMN_BESIDE_ADDRESS);
    if (columns->table->header.count)
        job_report(columns->job, SEVERITY_NOTE, chosen->at, "the addresses are taken from %s",
                   column_label(columns, best));
    return true;
}

static bool find_address_columns(table_columns *columns)
{
    add_sure_columns(columns);
    /* If the column for e-mail is empty, the addresses in another one are someone else's. */
    if (add_column_headed(columns, HEADING_MAIL))
        return true;
    for (size_t i = 0; i < columns->count; i++)
        if (columns->all[i].use == COLUMN_UNREAD && has_recipients(&columns->all[i]))
            return add_likely_columns(columns);
    if (add_column_headed(columns, HEADING_ADDRESS))
        return true;
    job_report(columns->job, SEVERITY_ERROR, (position){1, 1},
               "no column holds e-mail addresses; give the one that should the heading `address`");
    return false;
}

bool find_columns(job *job, const csv_table *table, table_columns *columns)
{
    *columns = (table_columns){job, job_scratch(job), table};
    survey(columns);
    find_own_columns(columns);
    if (!find_address_columns(columns))
        return false;
    for (size_t i = 0; i < columns->count; i++)
        if (is_type_column(columns, i) && columns->all[i].heading.kind > HEADING_NAME)
            claim(columns, i, COLUMN_BESIDE_ADDRESS);
    find_name_columns(columns);
    return true;
}
