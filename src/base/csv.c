#include "base/csv.h"

#include "base/unicode.h"

enum {
    ROWS_SEARCHED = 30,
    BYTES_SEARCHED = 64 * 1024
};

typedef VECTOR(csv_cell) cell_vector;

typedef struct scanner {
    arena *arena;
    span source;
    uint8_t separator;
    size_t at;
    position place;
    position open_quote; /* of a cell that never ends */
    bool row_is_padded;  /* some cell has blanks around it that no quotes protect */
    writer text;
    cell_vector cells;
} scanner;

static bool at_end_of_cell(const scanner *in)
{
    uint8_t next = in->at < in->source.size ? in->source.data[in->at] : '\n';
    return next == in->separator || next == '\r' || next == '\n';
}

static bool next_is(const scanner *in, uint8_t byte)
{
    return in->at < in->source.size && in->source.data[in->at] == byte;
}

static uint8_t take(scanner *in)
{
    uint8_t byte = in->source.data[in->at++];
    if (byte == '\n' || (byte == '\r' && !next_is(in, '\n')))
        in->place = (position){in->place.line + 1, 1};
    else
        in->place.column += (byte & 0xC0) != 0x80;
    return byte;
}

/* Returns the size of the blank at the start or end of the text, or 0. A blank is a space, a tab, a
 * no-break space, a zero-width space or a stray byte-order mark. */
static size_t blank_size(span text, bool at_end)
{
    static const char *const blanks[] = {" ", "\t", "\xC2\xA0", "\xE2\x80\x8B", "\xEF\xBB\xBF"};
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        span blank = span_of_text(blanks[i]);
        if (text.size >= blank.size &&
            span_starts_with(span_from(text, at_end ? text.size - blank.size : 0), blank))
            return blank.size;
    }
    return 0;
}

span csv_trimmed(span text)
{
    for (size_t size; (size = blank_size(text, false));)
        text = span_from(text, size);
    for (size_t size; (size = blank_size(text, true));)
        text.size -= size;
    return text;
}

/* Leading apostrophes are skipped. A text that has its own then gets one more when it is written,
 * and so still has its own after reading removes one. */
static bool looks_like_formula(const char *text)
{
    text += strspn(text, "' ");
    return *text && strchr("=+-@\t\r\n", *text);
}

static const char *without_guards(char *text)
{
    char *kept = text;
    bool starts_cell = true;
    for (const char *c = text; *c; c++) {
        bool is_guard = starts_cell && *c == '\'' && looks_like_formula(c);
        starts_cell = *c == ';';
        if (!is_guard)
            *kept++ = *c;
    }
    *kept = '\0';
    return text;
}

static void read_quoted(scanner *in)
{
    position start = in->place;
    for (take(in); in->at < in->source.size;) {
        uint8_t byte = take(in);
        if (byte == '"' && !next_is(in, '"'))
            return;
        write_u8(&in->text, byte == '"' ? take(in) : byte);
    }
    in->open_quote = in->open_quote.line ? in->open_quote : start;
}

static csv_cell read_cell(scanner *in)
{
    for (; next_is(in, ' '); in->row_is_padded = true)
        take(in);
    csv_cell cell = {.at = in->place};
    in->text.size = 0;
    if (next_is(in, '"'))
        read_quoted(in);
    size_t quoted_size = in->text.size;
    while (!at_end_of_cell(in))
        write_u8(&in->text, take(in));
    span text = writer_bytes(&in->text);
    if (quoted_size && !csv_trimmed(span_from(text, quoted_size)).size)
        text.size = quoted_size;
    else
        text = csv_trimmed(text);
    /* A stray quote runs on to the next quote in the file, and swallows the rows between. */
    if (text.size > quoted_size && in->place.line > cell.at.line && !in->open_quote.line)
        in->open_quote = cell.at;
    in->row_is_padded |= text.size < in->text.size;
    cell.text = text.size ? without_guards(text_from_parsed(in->arena, text)) : "";
    return cell;
}

static csv_row read_row(scanner *in)
{
    size_t filled = 0;
    in->cells.count = 0;
    in->row_is_padded = false;
    for (bool more = true; more;) {
        csv_cell cell = read_cell(in);
        *PUSH(&in->cells) = cell;
        if (cell.text[strspn(cell.text, " ")])
            filled = in->cells.count;
        more = next_is(in, in->separator);
        if (in->at < in->source.size && take(in) == '\r' && next_is(in, '\n'))
            take(in);
    }
    /* If one cell is padded with blanks, all probably were before some tool quoted them, so the
     * quoted cells are trimmed too. */
    for (size_t i = 0; in->row_is_padded && i < filled; i++) {
        csv_cell *cell = &in->cells.items[i];
        cell->text = arena_text(in->arena, csv_trimmed(span_of_text(cell->text)));
    }
    span cells = filled
                     ? arena_bytes(in->arena, span_of(in->cells.items, filled * sizeof(csv_cell)))
                     : NO_BYTES;
    return (csv_row){(const csv_cell *)(const void *)cells.data, filled};
}

static scanner scanner_of(arena *arena, span utf8, uint8_t separator)
{
    return (scanner){arena,
                     utf8,
                     separator,
                     .place = {1, 1},
                     .text = writer_in(arena),
                     .cells = VECTOR_IN(arena)};
}

static csv_rows read_rows(scanner *in)
{
    VECTOR(csv_row) rows = VECTOR_IN(in->arena);
    while (in->at < in->source.size) {
        csv_row row = read_row(in);
        if (row.count)
            *PUSH(&rows) = row;
    }
    return (csv_rows){rows.items, rows.count, in->separator, in->open_quote};
}

csv_rows csv_split(arena *arena, span utf8, uint8_t separator)
{
    scanner in = scanner_of(arena, utf8, separator);
    return read_rows(&in);
}

static bool is_heading(const char *cell, const char *heading)
{
    for (; *cell; cell++)
        if ((ascii_is_letter(*cell) || ascii_is_digit(*cell) || *cell == '@' || *cell & 0x80) &&
            ascii_lower(*cell) != *heading++)
            return false;
    return !*heading;
}

size_t csv_column(const csv_row *header, csv_headings headings)
{
    for (; *headings; headings++)
        for (size_t column = 0; column < header->count; column++)
            if (is_heading(header->cells[column].text, *headings))
                return column;
    return NO_COLUMN;
}

/* Returns the header row, and sets `found` to read the row after it. The row with the most cells
 * wins, since a title line may also match a heading. */
static csv_row find_header(arena *arena, span utf8, csv_headings required, scanner *found)
{
    csv_row best = {0};
    span start = span_of(utf8.data, utf8.size < BYTES_SEARCHED ? utf8.size : BYTES_SEARCHED);
    for (const char *separator = CSV_SEPARATORS; *separator; separator++) {
        scanner in = scanner_of(arena, start, (uint8_t)*separator);
        for (int i = 0; i < ROWS_SEARCHED && in.at < start.size; i++) {
            csv_row row = read_row(&in);
            if (row.count > best.count && !in.open_quote.line &&
                csv_column(&row, required) != NO_COLUMN) {
                best = row;
                *found = in;
                found->source = utf8;
                found->text = writer_in(arena);
                found->cells = (cell_vector)VECTOR_IN(arena);
                if (row.count > 1)
                    break;
            }
        }
    }
    return best;
}

bool csv_has_header(arena *arena, span utf8, csv_headings required)
{
    scanner unused;
    return find_header(arena, utf8, required, &unused).count > 0;
}

static bool same_cells(const csv_row *a, const csv_row *b)
{
    for (size_t i = 0; i < a->count && a->count == b->count; i++)
        if (!text_equal(a->cells[i].text, b->cells[i].text))
            return false;
    return a->count == b->count;
}

bool csv_make_table(job *job, csv_row header, csv_rows body, csv_table *table)
{
    job_state mark = job_mark(job);
    *table = (csv_table){header, body.items};
    for (size_t i = 0; i < body.count; i++) {
        csv_row row = body.items[i];
        if (header.count && row.count > header.count)
            job_report(
                job, SEVERITY_ERROR, row.cells[row.count - 1].at,
                "this cell has no heading; quote a cell that has '%c' in it, or name the column",
                body.separator);
        else if (!same_cells(&row, &header))
            body.items[table->count++] = row;
    }
    if (body.open_quote.line)
        job_report(job, SEVERITY_ERROR, body.open_quote, "this quote is never closed; close it");
    return !job_failed_since(job, mark);
}

bool csv_read(job *job, span utf8, csv_headings required, csv_table *table)
{
    scanner in;
    *table = (csv_table){find_header(job->arena, utf8, required, &in)};
    if (!table->header.count) {
        job_report(job, SEVERITY_ERROR, (position){1, 1},
                   "no row has the heading `%s`; add a header row", required[0]);
        return false;
    }
    return csv_make_table(job, table->header, read_rows(&in), table);
}

csv_cell csv_cell_at(const csv_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : (csv_cell){"", row->cells[0].at};
}

void csv_write_start(writer *out)
{
    write_text(out, "\xEF\xBB\xBF");
}

void csv_write_row(writer *out, const char *const *cells, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = cells[i] ? cells[i] : "";
        /* A semicolon needs quotes too, as Excel splits cells at it in much of the world. */
        bool quoted =
            strpbrk(text, ",;\t|\"\r\n") || csv_trimmed(span_of_text(text)).size != strlen(text);
        write_text(out, i ? "," : "");
        write_text(out, quoted ? "\"" : "");
        write_text(out, looks_like_formula(text) ? "'" : "");
        for (const char *c = text; *c; c++) {
            write_repeated(out, (uint8_t)*c, *c == '"' ? 2 : 1);
            /* An Excel that splits at semicolons starts a new cell here in spite of the quotes. */
            if (*c == ';' && looks_like_formula(c + 1))
                write_char(out, '\'');
        }
        write_text(out, quoted ? "\"" : "");
    }
    write_text(out, "\r\n");
}
