#include "formats/rules/bindings.h"

#include "base/hash.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "mapi/recipient.h"

const binding_kind binding_kinds[BINDING_COUNT] = {
    [BOUND_FOLDER] = {"folders", "folder"},
    [BOUND_STORE] = {"stores", "store"},
    [BOUND_PERSON] = {"people", "person"},
    [BOUND_ACCOUNT] = {"accounts", "account"},
    [BOUND_ADDRESS_BOOK] = {"address-books", "address book"},
    [BOUND_COMPUTER] = {"computers", "computer"},
    [BOUND_REPLY] = {"replies", "reply"},
    [BOUND_FIELD] = {"fields", "field"},
};

// clang-format off
#define TRUE_NAME_FIELD {"name", &text_shape, "Its name in Outlook, when the key is not that."}
// clang-format on

static const field folder_fields[] = {
    TRUE_NAME_FIELD,
    {"store", &text_shape, "The key in `stores` of the mailbox or data file that has the folder."},
    {"id", &hex_shape, "The folder's entry id. Without it, Outlook needs the folder picked again."},
    {0},
};
static const field store_fields[] = {
    {"id", &hex_shape, "The store's entry id, which holds its server or its path.", true},
    {0},
};
static const field person_fields[] = {
    TRUE_NAME_FIELD,
    {"address", &text_shape, "The SMTP address, when the key does not give it. Empty for none."},
    RECIPIENT_FIELDS,
    {0},
};
static const field account_fields[] = {
    TRUE_NAME_FIELD,
    {"id", &text_shape, "The account's number in the Outlook profile."},
    {0},
};
static const field entry_id_fields[] = {
    TRUE_NAME_FIELD,
    {"id", &hex_shape, "Its entry id. Without it, Outlook needs it picked again."},
    {0},
};
static const field computer_fields[] = {
    {"id", &guid_shape, "What the Outlook profile on that computer calls itself."},
    {0},
};
static const shape hex16_shape = {.kind = SHAPE_INTEGER, .max = UINT16_MAX, .hex = true};
static const field field_fields[] = {
    TRUE_NAME_FIELD,
    {"id", &hex16_shape, "The id that this mailbox gave the property."},
    {"type", &hex16_shape, "Its MAPI type, when that is not the usual one for the test."},
    {0},
};

static const shape folder_shape = LINE_SHAPE("folder", folder_fields);
static const shape store_shape = LINE_SHAPE("store", store_fields);
static const shape person_shape = RECORD_SHAPE("person", person_fields);
static const shape account_shape = LINE_SHAPE("account", account_fields);
static const shape address_book_shape = LINE_SHAPE("address-book", entry_id_fields);
static const shape computer_shape = LINE_SHAPE("computer", computer_fields);
static const shape reply_shape = LINE_SHAPE("reply", entry_id_fields);
static const shape field_shape = LINE_SHAPE("field", field_fields);

const shape folders_shape = TABLE_SHAPE("folder", &folder_shape);
const shape stores_shape = TABLE_SHAPE("store", &store_shape);
const shape known_people_shape = TABLE_SHAPE("person", &person_shape);
const shape accounts_shape = TABLE_SHAPE("account", &account_shape);
const shape address_books_shape = TABLE_SHAPE("address-book", &address_book_shape);
const shape computers_shape = TABLE_SHAPE("computer", &computer_shape);
const shape replies_shape = TABLE_SHAPE("reply", &reply_shape);
const shape fields_shape = TABLE_SHAPE("field", &field_shape);

binding_builder binding_builder_new(arena *arena)
{
    return (binding_builder){map_new(arena), lookup_in(arena), lookup_in(arena)};
}

/* If two of these 64-bit hashes ever collide, the round-trip check fails, so nothing is silently
 * lost. */
static uint64_t content_hash(const char *label, const node *details)
{
    return hash_text(node_hash(details), label);
}

node *binding_known(const binding_builder *builder, const char *label, const node *details)
{
    uint64_t content = content_hash(label, details);
    return lookup_get(&builder->by_content, span_of(&content, sizeof content));
}

node *binding_intern(binding_builder *builder, const char *label, size_t tail_size, node *details)
{
    arena *arena = builder->by_key.arena;
    uint64_t content = content_hash(label, details);
    node *known = lookup_get(&builder->by_content, span_of(&content, sizeof content));
    if (known)
        return known;
    *lookup_place(&builder->by_content, arena_bytes(arena, span_of(&content, sizeof content))) =
        details;

    unsigned *uses_of_label = lookup_get_text(&builder->by_key, label);
    size_t head_size = strlen(label) - tail_size;
    details->key = label;
    while (uses_of_label && lookup_get_text(&builder->by_key, details->key))
        details->key = arena_printf(arena, "%.*s (%u)%s", (int)head_size, label,
                                    ++*uses_of_label + 1, label + head_size);
    unsigned *uses_of_key = NEW(arena, unsigned);
    *lookup_place_text(&builder->by_key, details->key) = uses_of_key;
    return details;
}

const node *binding_add(binding_builder *builder, const char *label, node *details, bool declare)
{
    bool has_name = map_remove(details, "name") != NULL;
    node *entry = binding_intern(builder, label, 0, details);
    if (entry != details)
        return entry;
    if (has_name && !text_equal(entry->key, label))
        map_put_text(builder->by_key.arena, entry, "name", label);
    if (declare || entry->count)
        list_add(builder->table, entry);
    return entry;
}

binding_tables binding_tables_of(arena *arena, const node *document)
{
    binding_tables tables = {.document = document, .suggestions_left = 100};
    for (int table = NOT_BOUND + 1; table < BINDING_COUNT; table++)
        tables.by_key[table] = map_lookup(arena, map_get(document, binding_kinds[table].key));
    return tables;
}

const node *binding_find(const binding_tables *tables, binding table, const node *key)
{
    return node_is(key, NODE_TEXT)
               ? lookup_get(&tables->by_key[table], span_of(key->text, key->size))
               : NULL;
}

const char *binding_suggestion(arena *arena, binding_tables *tables, binding table, const char *key)
{
    if (tables->suggestions_left == 0)
        return "";
    tables->suggestions_left--;
    guess best = guess_for(key);
    EACH (entry, map_get(tables->document, binding_kinds[table].key))
        guess_offer(&best, entry->key);
    return guess_is_close(&best) ? arena_printf(arena, " (did you mean '%s'?)", best.nearest) : "";
}

const node *binding_require(job *job, binding_tables *tables, binding table, const node *key)
{
    const node *entry = binding_find(tables, table, key);
    const binding_kind *kind = &binding_kinds[table];
    const node *whole_table = entry ? NULL : map_get(tables->document, kind->key);
    if (entry || !node_is(key, NODE_TEXT) || (whole_table && whole_table->flags & NODE_FAULTY))
        return entry;
    const char *shown = text_excerpt(job->arena, key->text);
    const char *suggestion = binding_suggestion(job->arena, tables, table, key->text);
    if (table == BOUND_STORE)
        node_error(job, key,
                   "the store '%s' is not in `stores`%s; copy its line from the text that the "
                   "folder came from",
                   shown, suggestion);
    else
        node_error(job, key,
                   "the %s '%s' is not in `%s`%s; to get its id, export a rule that uses it from "
                   "Outlook, decode that and copy its line; or add `%s: {}` there, and pick it in "
                   "Outlook after the import",
                   kind->noun, shown, kind->key, suggestion, shown);
    return NULL;
}
