/* Tells a table of addresses from other text, and finds its separator and its header. */
#include "formats/autocomplete/csv.h"
#include "formats/autocomplete/csv_addresses.h"
#include "formats/autocomplete/csv_headings.h"

enum {
    ROWS_SEARCHED = 30,
    COLUMNS_SEARCHED = 500,
    BYTES_SAMPLED = 64 * 1024
};

#define NO_ROW SIZE_MAX

/* Returns what follows "key:" at the start of a line of YAML, or NULL. */
static const char *after_key(const char *text)
{
    const char *end = text;
    while (ascii_is_letter(*end) || ascii_is_digit(*end) || *end == '-' || *end == '_')
        end++;
    bool is_key = end > text && *end == ':' && (end[1] == ' ' || !end[1]);
    return is_key ? end + 1 + strspn(end + 1, " ") : NULL;
}

/* A plain "key: value" is not enough, as a table may have a title or a total of that form. */
static bool is_yaml_structure(const csv_row *row)
{
    const char *text = row->cells[0].text;
    const char *value = after_key(text);
    if (value)
        return *value ? strchr("[{|>", *value) != NULL : *text == ascii_lower(*text);
    return text_starts_any_case(text, "- ") || (strchr("[{", *text) && strstr(text, ": "));
}

static bool is_prose(const csv_row *row)
{
    const char *text = row->cells[0].text;
    return *text == '#' || (after_key(text) && !text_starts_any_case(text, "smtp:"));
}

static bool holds_address(arena *scratch, const char *text)
{
    arena_reset(scratch);
    return exchange_name_in_cell(text) || is_address_cell(scratch, text) ||
           (strchr(text, '@') && addresses_in_cell(scratch, text).found.count > 1);
}

static size_t address_column_of(arena *scratch, const csv_row *row)
{
    for (size_t column = 0; column < row->count; column++)
        if (holds_address(scratch, row->cells[column].text))
            return column;
    return NO_COLUMN;
}

static size_t first_address_row(arena *scratch, const csv_rows *rows)
{
    for (size_t i = 0; i < rows->count; i++)
        if (!is_prose(&rows->items[i]) && address_column_of(scratch, &rows->items[i]) != NO_COLUMN)
            return i;
    return NO_ROW;
}

/* Returns the column whose heading says that it has addresses. A row that holds an address is no
 * header, although Outlook writes the word SMTP into it. */
static size_t headed_column(arena *scratch, const csv_row *row)
{
    size_t found = usual_address_column(row);
    for (size_t i = 0; found == NO_COLUMN && i < row->count && i < COLUMNS_SEARCHED; i++) {
        arena_reset(scratch);
        heading_kind kind = heading_of(scratch, row->cells[i].text).kind;
        if (kind == HEADING_MAIL || kind == HEADING_SAME_MAIL)
            found = i;
    }
    return found != NO_COLUMN && address_column_of(scratch, row) == NO_COLUMN ? found : NO_COLUMN;
}

/* A name with one of these in it is several cells that the wrong separator has left together. */
static bool spans_cells(const char *name)
{
    const char *comma = strchr(name, ',');
    return strpbrk(name, ";\t|\"") || (comma && comma[1] != ' ');
}

/* A text that is one line of addresses stays that, even if one of its items is wrong. */
static size_t count_addresses(arena *scratch, const csv_row *row, bool is_only_row)
{
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->cells[column].text;
        if (!strchr(text, '@'))
            continue;
        arena_reset(scratch);
        cell_addresses cell = addresses_in_cell(scratch, text);
        bool counts = !cell.rejected || (is_only_row && cell.found.count > 1);
        for (size_t i = 0; counts && i < cell.found.count; i++)
            count += !spans_cells(cell.found.items[i].name);
        count += cell.alias_count;
    }
    return count;
}

/* The signs that a separator is the right one, strongest first. */
enum {
    SIGN_HEADER_WIDTH,
    SIGN_ADDRESSES,
    SIGN_WIDTH_ABOVE_ADDRESSES,
    SIGN_COUNT
};

static void weigh_separator(arena *scratch, const csv_rows *rows, size_t *signs)
{
    for (size_t i = 0; i < rows->count; i++) {
        const csv_row *row = &rows->items[i];
        if (i < ROWS_SEARCHED && !signs[SIGN_HEADER_WIDTH] && row->count > 1 &&
            headed_column(scratch, row) != NO_COLUMN)
            signs[SIGN_HEADER_WIDTH] = row->count;
        if (!signs[SIGN_ADDRESSES])
            signs[SIGN_WIDTH_ABOVE_ADDRESSES] = i && row->count > 1 ? row[-1].count - 1 : 0;
        signs[SIGN_ADDRESSES] += count_addresses(scratch, row, rows->count == 1);
    }
}

/* Whole lines win a tie, as in "Lee, Sam <sam@x>" or a line of addresses. */
static uint8_t find_separator(job *job, arena *scratch, span utf8)
{
    const uint8_t *first_at = utf8.size ? memchr(utf8.data, '@', utf8.size) : NULL;
    size_t size = (first_at ? (size_t)(first_at - utf8.data) : 0) + BYTES_SAMPLED;
    while (size < utf8.size && utf8.data[size] != '\n' && utf8.data[size] != '\r')
        size++;
    span sample = span_of(utf8.data, size < utf8.size ? size : utf8.size);
    arena *rows_arena = job_scratch(job);
    uint8_t best = CSV_WHOLE_LINES;
    size_t best_signs[SIGN_COUNT] = {0};
    for (size_t tried = 0; tried <= strlen(CSV_SEPARATORS); tried++) {
        csv_rows rows = csv_split(rows_arena, sample,
                                  tried ? (uint8_t)CSV_SEPARATORS[tried - 1] : CSV_WHOLE_LINES);
        size_t signs[SIGN_COUNT] = {0};
        weigh_separator(scratch, &rows, signs);
        size_t i = 0;
        while (i + 1 < SIGN_COUNT && signs[i] == best_signs[i])
            i++;
        if (signs[i] > best_signs[i]) {
            best = rows.separator;
            memcpy(best_signs, signs, sizeof signs);
        }
        arena_reset(rows_arena);
    }
    return best;
}

static bool has_address_below(arena *scratch, const csv_rows *rows, size_t row, size_t column)
{
    while (++row < rows->count)
        if (!is_prose(&rows->items[row]) &&
            holds_address(scratch, csv_cell_at(&rows->items[row], column).text))
            return true;
    return false;
}

/* Returns the first row with a heading for addresses, which must have one below it if
 * `needs_address`. A row of several cells wins, since a title may also match a heading. */
static size_t header_by_heading(arena *scratch, const csv_rows *rows, bool needs_address)
{
    size_t found = NO_ROW;
    for (size_t i = 0; i < rows->count && i < ROWS_SEARCHED; i++) {
        const csv_row *row = &rows->items[i];
        size_t column = headed_column(scratch, row);
        if (column == NO_COLUMN || (i && is_yaml_structure(row)) ||
            (needs_address && !is_own_header(row) && !has_address_below(scratch, rows, i, column)))
            continue;
        if (row->count > 1)
            return i;
        bool is_title = i + 1 < rows->count && row[1].count > 1 &&
                        address_column_of(scratch, &row[1]) == NO_COLUMN;
        if (found == NO_ROW && !is_title)
            found = i;
    }
    return found;
}

/* Whether the text is what people type where they have no address, such as "n/a" or a dash. */
static bool is_placeholder(const char *text)
{
    for (csv_headings word = HEADINGS("na", "none", "null", "unknown", "tbd"); *word; word++)
        if (text_equal_any_case(text, *word))
            return true;
    for (; *text; text++)
        if (*text & 0x80 || (ascii_is_letter(*text) && ascii_is_letter(text[1])))
            return false;
    return true;
}

static bool is_mistyped_address(const char *text)
{
    const char *dot = strchr(text, '.');
    return text_find_any_case(text, "(at)") || text_find_any_case(text, "[at]") ||
           (dot && strchr(dot + 1, '.') && !strchr(text, ' ') && text[strlen(text) - 1] != '.');
}

/* Returns the fullest row above the first address, if it has a cell over that address. */
static size_t header_by_place(arena *scratch, const csv_rows *rows, size_t address_row)
{
    const csv_row *below = &rows->items[address_row];
    size_t column = address_column_of(scratch, below);
    size_t found = NO_ROW;
    size_t most = below->count > column + 1 || column > 0 ? 1 : 0;
    for (size_t i = 0; i < address_row; i++) {
        const csv_row *row = &rows->items[i];
        size_t filled = 0;
        bool has_at = false;
        for (size_t cell = 0; cell < row->count; cell++) {
            filled += *row->cells[cell].text != '\0';
            has_at |= strchr(row->cells[cell].text, '@') != NULL;
        }
        const char *heading = csv_cell_at(row, column).text;
        if (filled > most && !has_at && !is_placeholder(heading) && !is_mistyped_address(heading)) {
            found = i;
            most = filled;
        }
    }
    return found;
}

static bool has_yaml_structure(const csv_rows *rows, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        if (is_yaml_structure(&rows->items[i]))
            return true;
    return false;
}

static bool has_format_row(const csv_rows *rows)
{
    for (size_t i = 0; i < rows->count; i++) {
        csv_cell cell = rows->items[i].cells[0];
        if (cell.at.column == 1 && span_starts_with(span_of_text(cell.text), LITERAL("format:")))
            return true;
    }
    return false;
}

/* Sets `*header` to NO_ROW for a table without one. */
static bool find_header(arena *scratch, const csv_rows *rows, size_t *header)
{
    *header = header_by_heading(scratch, rows, true);
    /* A title or a name may happen to look like YAML, but hardly both. */
    if (*header != NO_ROW)
        return !has_yaml_structure(rows, 0, *header + 1) ||
               !has_yaml_structure(rows, *header + 1, rows->count);
    size_t address_row = first_address_row(scratch, rows);
    if (address_row != NO_ROW && !has_yaml_structure(rows, 0, rows->count)) {
        *header = header_by_place(scratch, rows, address_row);
        return true;
    }
    *header = header_by_heading(scratch, rows, false);
    return *header != NO_ROW && !has_yaml_structure(rows, 0, *header + 1) &&
           !(rows->items[*header].count == 1 && after_key(rows->items[*header].cells[0].text));
}

bool autocomplete_csv_find(job *job, span utf8, address_table *found)
{
    arena *scratch = job_scratch(job);
    *found = (address_table){csv_split(job->arena, utf8, find_separator(job, scratch, utf8))};
    size_t header;
    if (has_format_row(&found->rows) || !find_header(scratch, &found->rows, &header))
        return false;
    if (header != NO_ROW) {
        found->header = found->rows.items[header];
        found->first_row = header + 1;
    } else if (text_starts_any_case(found->rows.items[0].cells[0].text, "sep=")) {
        found->first_row = 1;
    }
    return true;
}
