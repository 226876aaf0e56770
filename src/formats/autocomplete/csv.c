#include "formats/autocomplete/csv.h"

#include "base/csv.h"
#include "base/encodings.h"
#include "base/unicode.h"
#include "mapi/recipient.h"

/* The first four are always written, and the others when an entry has them. */
static const char *const own_keys[] = {"address",       "name",     "weight",  "exchange",
                                       "other-address", "nickname", "dropdown"};
enum {
    ALWAYS_WRITTEN = 4,
    FIRST_PLAIN_KEY = 3,
    MOST_ADDRESSES = 3,
    MOST_NAMED_COLUMNS = 5
};

#define HEADINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A bare "address" comes last, because in a list of contacts it means the street address. */
static const char *const address_headings[] = {"emailaddress",
                                               "smtpaddress",
                                               "primarysmtpaddress",
                                               "email",
                                               "email1address",
                                               "email1value",
                                               "emailadresse",
                                               "emailadres",
                                               "adressedemessagerie",
                                               "adresseemail",
                                               "mail",
                                               "smtp",
                                               "address",
                                               NULL};

typedef struct address_columns {
    size_t address, shown; /* Outlook exports "Name (address)" beside each */
} address_columns;

typedef struct table_reader {
    job *job;
    address_columns addresses[MOST_ADDRESSES];
    size_t name, name_parts[3], weight, plain[COUNT_OF(own_keys)];
    node *entries;
} table_reader;

static table_reader find_columns(job *job, const csv_row *header)
{
    table_reader in = {job, .entries = list_new(job->arena)};
    in.addresses[0].address = csv_column(header, address_headings);
    in.addresses[0].shown =
        csv_column(header, HEADINGS("emaildisplayname", "emailangezeigtername"));
    for (int i = 1; i < MOST_ADDRESSES; i++) {
        const char *stem = arena_printf(job->arena, "email%d", i + 1);
        in.addresses[i].address =
            csv_column(header, HEADINGS(arena_printf(job->arena, "%saddress", stem), stem,
                                        arena_printf(job->arena, "%sadresse", stem),
                                        arena_printf(job->arena, "%svalue", stem)));
        in.addresses[i].shown =
            csv_column(header, HEADINGS(arena_printf(job->arena, "%sdisplayname", stem)));
    }
    in.name = csv_column(header,
                         HEADINGS("name", "displayname", "fullname", "contactname", "anzeigename"));
    in.name_parts[0] =
        csv_column(header, HEADINGS("firstname", "givenname", "vorname", "pr\xC3\xA9nom"));
    in.name_parts[1] = csv_column(header, HEADINGS("middlename"));
    in.name_parts[2] =
        csv_column(header, HEADINGS("lastname", "surname", "familyname", "nachname", "nom"));
    in.weight = csv_column(header, HEADINGS("weight", "recordweight"));
    for (size_t i = FIRST_PLAIN_KEY; i < COUNT_OF(own_keys); i++)
        in.plain[i] =
            csv_column(header, HEADINGS(text_equal(own_keys[i], "other-address") ? "otheraddress"
                                                                                 : own_keys[i]));
    /* A list of contacts uses these headings for other things, such as a person's nickname. */
    if (in.weight == NO_COLUMN && in.name_parts[0] != NO_COLUMN)
        for (size_t i = FIRST_PLAIN_KEY + 1; i < COUNT_OF(own_keys); i++)
            in.plain[i] = NO_COLUMN;
    return in;
}

static void put_cell(arena *arena, node *entry, const char *key, const char *text, position at)
{
    if (text && *text && !map_get(entry, key)) {
        node *value = map_put(entry, key, text_new(arena, text));
        value->at = value->key_at = at;
    }
}

/* Splits "Name <address>" or "Name (address)". NULL when the text is neither. */
static const char *address_in_brackets(arena *arena, const char *text, const char **name)
{
    size_t size = strlen(text);
    const char *open = size && strchr(">)", text[size - 1])
                           ? strrchr(text, text[size - 1] == '>' ? '<' : '(')
                           : NULL;
    const char *address = open ? arena_text(arena, span_of(open + 1, strlen(open) - 2)) : NULL;
    if (!looks_like_address(address))
        return NULL;
    while (open > text && open[-1] == ' ')
        open--;
    *name = arena_text(arena, span_of(text, (size_t)(open - text)));
    return address;
}

/* Removes the digit grouping, zero decimals or exponent that a spreadsheet adds to a number. A
 * weight is a whole number, so 8.192 means 8192. */
static const char *plain_number(arena *arena, const char *text)
{
    uint64_t bits;
    if (strpbrk(text, "eE") && !strpbrk(text, "xX") && parse_real(text, 8, &bits)) {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value >= 1 && value <= INT32_MAX ? arena_printf(arena, "%.0f", value) : text;
    }
    writer digits = writer_in(arena);
    size_t first_group = strspn(text, "0123456789");
    const char *rest = text + first_group;
    write_bytes(&digits, span_of(text, first_group));
    while (first_group >= 1 && first_group <= 3 && *rest && !ascii_is_letter(*rest)) {
        const char *group = rest + strcspn(rest, "0123456789");
        if (group - rest > 3 || strspn(group, "0123456789") != 3)
            break;
        write_bytes(&digits, span_of(group, 3));
        rest = group + 3;
    }
    if (*rest == '.' || *rest == ',')
        rest += 1 + strspn(rest + 1, "0");
    return first_group && !*rest ? writer_text(&digits) : text;
}

static const char *name_of(const table_reader *in, const csv_row *row)
{
    const char *whole = csv_cell_at(row, in->name).text;
    /* If there is a column for the first name but none for the last, "Name" may be the last
     * name. */
    bool is_last_name = in->name_parts[0] != NO_COLUMN && in->name_parts[2] == NO_COLUMN &&
                        !strstr(whole, csv_cell_at(row, in->name_parts[0]).text);
    if (*whole && !is_last_name)
        return whole;
    writer name = writer_in(in->job->arena);
    for (size_t i = 0; i < COUNT_OF(in->name_parts); i++) {
        const char *part =
            i == 2 && is_last_name ? whole : csv_cell_at(row, in->name_parts[i]).text;
        write_text(&name, name.size && *part ? " " : "");
        write_text(&name, part);
    }
    return writer_text(&name);
}

static node *read_entry(const table_reader *in, const csv_row *row, address_columns columns)
{
    arena *arena = in->job->arena;
    csv_cell cell = csv_cell_at(row, columns.address);
    node *entry = map_new(arena);
    entry->at = cell.at;
    const char *address = cell.text + strspn(cell.text, " ");
    const char *shown_name = csv_cell_at(row, columns.shown).text;
    const char *shown_address = address_in_brackets(arena, shown_name, &shown_name);
    if (text_starts_any_case(address, "/o=")) {
        put_cell(arena, entry, "exchange", address, cell.at);
        address = shown_address;
    } else if (text_starts_any_case(address, "mailto:") || text_starts_any_case(address, "smtp:")) {
        address = strchr(address, ':') + 1;
    } else if ((shown_address = address_in_brackets(arena, address, &shown_name))) {
        address = shown_address;
    }
    if (address) {
        span bytes = span_of_text(address);
        while (bytes.size && address[bytes.size - 1] == ' ')
            bytes.size--;
        put_cell(arena, entry, "address", arena_text(arena, bytes), cell.at);
    }
    if (*cell.text) {
        put_cell(arena, entry, "name", name_of(in, row), cell.at);
        put_cell(arena, entry, "name", shown_name, cell.at);
    }
    return entry;
}

static void read_row(table_reader *in, const csv_row *row)
{
    arena *arena = in->job->arena;
    csv_cell weight = csv_cell_at(row, in->weight);
    size_t before = in->entries->count;
    for (size_t i = 0; i < MOST_ADDRESSES; i++) {
        node *entry = read_entry(in, row, in->addresses[i]);
        for (size_t key = FIRST_PLAIN_KEY; i == 0 && key < COUNT_OF(own_keys); key++) {
            csv_cell cell = csv_cell_at(row, in->plain[key]);
            put_cell(arena, entry, own_keys[key], cell.text, cell.at);
        }
        const char *address = map_text(entry, "address", NULL);
        bool has_route = map_get(entry, "exchange") || map_get(entry, "other-address");
        /* A line such as "Total: 12" is skipped, but a row with a malformed address and other cells
         * is kept as an entry. */
        if (!has_route &&
            (!address || (!strchr(address, '@') &&
                          (row->count == 1 || text_starts_any_case(address, "total")))))
            continue;
        put_cell(arena, entry, "name", name_of(in, row), entry->at);
        put_cell(arena, entry, "weight", plain_number(arena, weight.text), weight.at);
        list_add(in->entries, entry);
    }
    if (in->entries->count == before)
        job_report(in->job, SEVERITY_WARNING, row->cells[0].at,
                   "this row has no e-mail address, so it is skipped");
}

static bool is_among(size_t column, const size_t *columns, size_t count)
{
    while (count && columns[count - 1] != column)
        count--;
    return count > 0;
}

static bool is_read(const table_reader *in, size_t column)
{
    for (size_t i = 0; i < MOST_ADDRESSES; i++)
        if (column == in->addresses[i].address || column == in->addresses[i].shown)
            return true;
    return column == in->name || column == in->weight ||
           is_among(column, in->name_parts, COUNT_OF(in->name_parts)) ||
           is_among(column, in->plain + FIRST_PLAIN_KEY, COUNT_OF(own_keys) - FIRST_PLAIN_KEY);
}

/* Unread columns are normal in a list of contacts, so they get only a note. One of them may be a
 * misspelt `weight`. */
static void note_unread_columns(const table_reader *in, const csv_table *table)
{
    arena *arena = in->job->arena;
    bool *is_filled = NEW_ARRAY(arena, bool, table->header.count);
    for (size_t i = 0; i < table->count; i++)
        for (size_t column = 0; column < table->rows[i].count; column++)
            is_filled[column] |= *table->rows[i].cells[column].text != '\0';
    writer names = writer_in(arena);
    position at = NOWHERE;
    size_t count = 0;
    for (size_t column = 0; column < table->header.count; column++) {
        if (!is_filled[column] || is_read(in, column) || ++count > MOST_NAMED_COLUMNS)
            continue;
        csv_cell heading = table->header.cells[column];
        at = at.line ? at : heading.at;
        write_printf(&names, "%s'%s'", count > 1 ? ", " : "", text_excerpt(arena, heading.text));
    }
    if (count > MOST_NAMED_COLUMNS)
        write_printf(&names, " and %zu more", count - MOST_NAMED_COLUMNS);
    if (count)
        job_report(in->job, SEVERITY_NOTE, at,
                   "an entry has no place for %s; the usual headings are address, name, weight and "
                   "exchange",
                   writer_text(&names));
}

bool autocomplete_csv_detect(arena *arena, span utf8)
{
    return csv_has_header(arena, utf8, address_headings);
}

node *autocomplete_csv_read(job *job, span utf8)
{
    csv_table table;
    if (!csv_read(job, utf8, address_headings, &table))
        return NULL;
    table_reader in = find_columns(job, &table.header);
    note_unread_columns(&in, &table);
    for (size_t i = 0; i < table.count; i++)
        read_row(&in, &table.rows[i]);
    node *document = map_new(job->arena);
    map_put_text(job->arena, document, "format", autocomplete_format.name);
    map_put(document, "entries", in.entries);
    return document;
}

span autocomplete_csv_write(job *job, const node *document)
{
    const node *entries = map_get(document, "entries");
    const char *keys[COUNT_OF(own_keys)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(own_keys); i++) {
        const node *entry_with_key = node_first(entries);
        while (i >= ALWAYS_WRITTEN && entry_with_key && !map_get(entry_with_key, own_keys[i]))
            entry_with_key = entry_with_key->next;
        if (i < ALWAYS_WRITTEN || entry_with_key)
            keys[count++] = own_keys[i];
    }
    writer out = writer_in(job->arena);
    csv_write_start(&out);
    csv_write_row(&out, keys, count);
    size_t with_properties = 0;
    EACH (entry, entries) {
        const char *cells[COUNT_OF(own_keys)];
        for (size_t i = 0; i < count; i++) {
            const node *value = map_get(entry, keys[i]);
            if (!value && text_equal(keys[i], "weight"))
                value = integer_new(job->arena, DEFAULT_WEIGHT);
            cells[i] = value ? scalar_text(job->arena, value) : "";
        }
        csv_write_row(&out, cells, count);
        with_properties += map_get(entry, "properties") != NULL;
    }
    if (with_properties)
        job_warning(
            job,
            "CSV has no place for `properties`, so those of %zu %s are left out; YAML keeps them",
            with_properties, with_properties == 1 ? "entry" : "entries");
    if (map_get(document, "extra-information"))
        job_warning(job, "CSV has no place for `extra-information`; YAML keeps it");
    return writer_finish(&out);
}
