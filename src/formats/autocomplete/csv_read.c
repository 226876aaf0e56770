/* Makes entries of the rows of a table of addresses. */
#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/autocomplete/csv.h"
#include "formats/autocomplete/csv_addresses.h"
#include "formats/autocomplete/csv_fingerprint.h"
#include "formats/autocomplete/csv_names.h"
#include "formats/autocomplete/csv_unread.h"

/* A longer name goes only to the first address of a cell, or the list could be far larger than the
 * table. */
enum {
    LONGEST_SHARED_NAME = 256
};

typedef struct table_reader {
    job *job;
    table_columns columns;
    lookup fingerprints;
    lookup taken; /* from each address in lower case to the last row that gave it */
    node *entries;
    /* These are of the current row. */
    const csv_row *row;
    const char *name, *weight;
    node *first_entry;
    bool has_warning;
} table_reader;

static void put_cell(arena *arena, node *entry, const char *key, const char *text, position at)
{
    if (text && *text && !map_get(entry, key)) {
        node *value = map_put(entry, key, text_new(arena, text));
        value->at = value->key_at = at;
    }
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

static csv_cell own_cell(const table_reader *in, own_column column)
{
    return csv_cell_at(in->row, in->columns.own[column]);
}

static node *add_entry(table_reader *in, const char *address, const char *name, position at)
{
    arena *arena = in->job->arena;
    node *entry = list_add(in->entries, map_new(arena));
    entry->at = at;
    csv_cell whole_name = csv_cell_at(in->row, in->columns.name_parts[HEADING_NAME]);
    put_cell(arena, entry, "address", address, at);
    put_cell(arena, entry, "name", name, name == whole_name.text ? whole_name.at : at);
    put_cell(arena, entry, "weight", in->weight, own_cell(in, OWN_WEIGHT).at);
    if (address)
        *lookup_place_text(&in->taken, arena_lower(arena, address)) = (void *)in->row;
    in->first_entry = in->first_entry ? in->first_entry : entry;
    return entry;
}

/* Outlook exports an Exchange recipient with its SMTP address inside the display name. */
static void read_exchange_name(table_reader *in, csv_cell cell, const char *shown)
{
    arena *arena = in->job->arena;
    const char *address = address_in_brackets(arena, shown, &shown);
    cell_addresses held = addresses_in_cell(arena, shown);
    if (!address && held.found.count == 1 && !held.rejected)
        address = held.found.items[0].address;
    node *entry = add_entry(in, address, *in->name ? in->name : shown, cell.at);
    put_cell(arena, entry, "exchange", exchange_name_in_cell(cell.text), cell.at);
}

/* A list can hold any text as an address, and a row that oltext wrote must give it back. The
 * encoder warns if it does not look like one. */
static void read_own_address(table_reader *in, csv_cell cell)
{
    arena *arena = in->job->arena;
    const char *address = cell.text + strspn(cell.text, " ");
    const char *name = "";
    const char *inside = address_in_brackets(arena, address, &name);
    if (text_starts_any_case(address, "mailto:") || text_starts_any_case(address, "smtp:"))
        address = strchr(address, ':') + 1;
    else if (inside)
        address = inside;
    span bytes = span_of_text(address);
    while (bytes.size && address[bytes.size - 1] == ' ')
        bytes.size--;
    bool is_total = text_starts_any_case(address, "total") && !strchr(address, '@');
    if (bytes.size && !is_total)
        add_entry(in, arena_text(arena, bytes), *in->name ? in->name : name, cell.at);
}

/* A numbered column is a further address. Any other may only repeat the row's recipient. */
static bool is_further(heading heading)
{
    return heading.number > 1;
}

/* A domain without a dot may be what a comma has left of sam@corp,example. So only a heading makes
 * that an address. */
static bool accepts_domain(table_reader *in, position at, const char *address, heading_kind kind)
{
    if (strchr(strchr(address, '@'), '.'))
        return true;
    bool is_kept = kind != HEADING_UNKNOWN;
    job_report(in->job, SEVERITY_WARNING, at, "'%s' has no dot in its domain%s; correct it",
               text_excerpt(in->job->arena, address), is_kept ? "" : ", so it is skipped");
    in->has_warning = true;
    return is_kept;
}

static void read_addresses(table_reader *in, csv_cell cell, const char *shown, heading heading)
{
    arena *arena = in->job->arena;
    cell_addresses held = addresses_in_cell(arena, cell.text);
    /* A line of a bare list may be commented out. */
    if (*cell.text == '#' && heading.kind == HEADING_UNKNOWN)
        held = (cell_addresses){.rejected = cell.text};
    address_in_brackets(arena, shown, &shown);
    const char *name = *in->name ? in->name : shown;
    bool is_shared = strlen(name) <= LONGEST_SHARED_NAME;
    for (size_t i = 0; i < held.found.count; i++) {
        named_address item = held.found.items[i];
        bool is_repeat = lookup_get_text(&in->taken, arena_lower(arena, item.address)) == in->row;
        if ((is_repeat && !is_further(heading)) ||
            !accepts_domain(in, cell.at, item.address, heading.kind))
            continue;
        /* The row's name cannot be that of several people who each have their own. */
        bool has_own_name = *item.name && (held.found.count > 1 || !*in->name);
        add_entry(in, item.address, has_own_name ? item.name : name, cell.at);
        name = is_shared ? name : "";
    }
    if (held.rejected) {
        job_report(in->job, SEVERITY_WARNING, cell.at,
                   "'%s' is not an e-mail address, so it is skipped; correct or delete it",
                   text_excerpt(arena, held.rejected));
        in->has_warning = true;
    }
}

static void read_address_cell(table_reader *in, size_t place)
{
    address_column source = in->columns.addresses[place];
    heading heading = in->columns.all[source.index].heading;
    csv_cell cell = csv_cell_at(in->row, source.index);
    const char *shown = csv_cell_at(in->row, source.shown).text;

    if (!*cell.text || (heading.kind == HEADING_SAME_MAIL && in->first_entry))
        return;
    if (exchange_name_in_cell(cell.text)) {
        if (is_further(heading) || !in->first_entry || *shown)
            read_exchange_name(in, cell, shown);
    } else if (place == 0 && in->columns.is_own_table && *in->weight) {
        read_own_address(in, cell);
    } else {
        read_addresses(in, cell, shown, heading);
    }
}

/* The cells that only oltext writes belong to the row's first address. */
static void read_own_cells(table_reader *in)
{
    job *job = in->job;
    csv_cell exchange = own_cell(in, OWN_EXCHANGE);
    bool is_wrong = *exchange.text && *exchange.text != '/' && !in->columns.is_own_table;
    if (is_wrong)
        job_report(job, SEVERITY_WARNING, exchange.at,
                   "'%s' is not an Exchange name, which starts with /o=, so it is skipped",
                   text_excerpt(job->arena, exchange.text));
    if (!in->first_entry &&
        ((*exchange.text && !is_wrong) || *own_cell(in, OWN_OTHER_ADDRESS).text))
        add_entry(in, NULL, in->name, in->row->cells[0].at);
    node *entry = in->first_entry;
    if (!entry)
        return;
    for (own_column key = OWN_EXCHANGE + is_wrong; key < OWN_FINGERPRINT; key++)
        put_cell(job->arena, entry, own_headings[key], own_cell(in, key).text,
                 own_cell(in, key).at);
    apply_fingerprint(job, &in->fingerprints, own_cell(in, OWN_FINGERPRINT), entry);
    if (is_contact_group(entry))
        node_warning(job, map_get(entry, "other-address"),
                     "'%s' is a contact group, and CSV does not hold its id, so the entry reaches "
                     "nobody; delete this row, or edit the list as YAML",
                     text_excerpt(job->arena, entry_identity(entry)));
}

static void read_row(table_reader *in, const csv_row *row)
{
    in->row = row;
    in->name = name_in_row(&in->columns, row);
    in->weight = plain_number(in->job->arena, own_cell(in, OWN_WEIGHT).text);
    in->first_entry = NULL;
    in->has_warning = false;
    for (size_t place = 0; place < in->columns.address_count; place++) {
        read_address_cell(in, place);
        if (place == 0)
            read_own_cells(in);
    }
    if (!in->first_entry && !in->has_warning)
        job_report(in->job, SEVERITY_WARNING, row->cells[0].at,
                   "this row has no e-mail address, so it is skipped");
}

node *autocomplete_csv_read(job *job, const address_table *found)
{
    csv_rows body = found->rows;
    report_rows_above(job, body.items, found->first_row);
    body.items += found->first_row;
    body.count -= found->first_row;
    csv_table table;
    table_reader in = {job, .taken = lookup_in(job->arena), .entries = list_new(job->arena)};
    if (!csv_make_table(job, found->header, body, &table) ||
        !find_columns(job, &table, &in.columns))
        return NULL;
    in.fingerprints = index_fingerprints(job->arena, &table, in.columns.own[OWN_FINGERPRINT]);
    for (size_t i = 0; i < table.count; i++)
        read_row(&in, &table.rows[i]);
    if (table.count && !in.entries->count)
        job_report(job, SEVERITY_WARNING, table.rows[0].cells[0].at,
                   "no row has an e-mail address, so the list is empty");
    report_unread(&in.columns, &in.taken);
    node *document = map_new(job->arena);
    map_put_text(job->arena, document, "format", autocomplete_format.name);
    map_put(document, "entries", in.entries);
    return document;
}
