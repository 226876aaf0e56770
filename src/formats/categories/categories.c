/* The text of a category list. */
#include "base/encodings.h"
#include "base/hash.h"
#include "formats/categories/codec.h"

// clang-format off
const word category_colors[] = {
    {"none", NO_COLOR}, {"red", 0}, {"orange", 1}, {"peach", 2}, {"yellow", 3}, {"green", 4},
    {"teal", 5}, {"olive", 6}, {"blue", 7}, {"purple", 8}, {"maroon", 9}, {"steel", 10},
    {"dark-steel", 11}, {"gray", 12}, {"dark-gray", 13}, {"black", 14}, {"dark-red", 15},
    {"dark-orange", 16}, {"dark-peach", 17}, {"dark-yellow", 18}, {"dark-green", 19},
    {"dark-teal", 20}, {"dark-olive", 21}, {"dark-blue", 22}, {"dark-purple", 23},
    {"dark-maroon", 24}, {0}};
const word category_shortcuts[] = {
    {"none", NO_SHORTCUT}, {"ctrl+f2", 1}, {"ctrl+f3", 2}, {"ctrl+f4", 3}, {"ctrl+f5", 4},
    {"ctrl+f6", 5}, {"ctrl+f7", 6}, {"ctrl+f8", 7}, {"ctrl+f9", 8}, {"ctrl+f10", 9},
    {"ctrl+f11", 10}, {"ctrl+f12", 11}, {0}};
// clang-format on

static const shape color_shape = {
    .kind = SHAPE_WORD, .words = category_colors, .min = INT32_MIN, .max = INT32_MAX};
static const word case_words[] = {{"upper", 0}, {"lower", 1}, {0}};
const shape category_guid_case_shape = {.kind = SHAPE_WORD, .words = case_words};
static const shape shortcut_shape = WORD_SHAPE(category_shortcuts);

static const field category_fields[] = {
    {"name", &text_shape,
     "Unique, of up to 255 characters, without comma or semicolon. All that a new category needs.",
     true},
    {"color", &color_shape, "Its colour. Default: none."},
    {"shortcut", &shortcut_shape, "The keys that apply it. Default: none."},
    {"rename-on-first-use", &boolean_shape, "Whether Outlook offers to rename it when first used."},
    {"guid", &guid_shape,
     "Its identity, which a new name leaves alone. Default: derived from the name."},
    XML_REST_FIELDS,
    XML_UNCHECKED_FIELD,
    {0},
};
static const shape category_shape = {
    .kind = SHAPE_RECORD, .name = "category", .fields = category_fields, .flat_on_one_line = true};
static const shape categories_shape = LIST_SHAPE("category", &category_shape);

static const field record_fields[] = {
    {"for", &text_shape, "The category's GUID.", true},
    EXACT_HASH_FIELD,
    {"guid-case", &category_guid_case_shape,
     "The letters of this GUID, where they differ from the others'."},
    {"uses", &text_shape, "How often it was applied."},
    {"used", &text_shape, "When it was last applied."},
    {"session", &text_shape, "The number of Outlook's run in which that was."},
    {"used-elsewhere", &text_shape,
     "The time for each kind of item that has none of its own here."},
    {"notes", &text_shape, "When it was last applied to a note."},
    {"journal", &text_shape, "When it was last applied to a journal entry."},
    {"contacts", &text_shape, "When it was last applied to a contact."},
    {"tasks", &text_shape, "When it was last applied to a task."},
    {"calendar", &text_shape, "When it was last applied to an appointment."},
    {"mail", &text_shape, "When it was last applied to a message."},
    {0},
};
static const shape record_shape = LINE_SHAPE("category-record", record_fields);
static const shape records_shape = LIST_SHAPE("category", &record_shape);

static const field exact_fields[] = {
    {"saved", &text_shape, "When the list was saved."},
    {"session", &text_shape, "The number of Outlook's run in which that was."},
    {"guid-case", &category_guid_case_shape, "The letters of GUIDs. Default: upper."},
    XML_STYLE_FIELD,
    XML_ORDER_FIELD,
    {"categories", &records_shape, "A record for each category that needs one."},
    XML_MARKUP_FIELD,
    TOLERATED_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"default", &text_shape, "The name of the category that one click applies."},
    {"categories", &categories_shape, "The categories.", true},
    XML_OTHER_FIELD,
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape categories_document_shape = RECORD_SHAPE("categories", document_fields);

span category_derived_guid(arena *arena, const node *category)
{
    const char *name = map_text(category, "name", "");
    uint8_t *guid = arena_alloc(arena, GUID_SIZE);
    store_u64(guid, hash_text(1, name));
    store_u64(guid + 8, hash_text(2, name));
    /* Sets the version and variant bits of a random GUID, which Outlook's own GUIDs have. */
    guid[7] = (uint8_t)((guid[7] & 0x0F) | 0x40);
    guid[8] = (uint8_t)((guid[8] & 0x3F) | 0x80);
    return span_of(guid, GUID_SIZE);
}

const char *category_identity(arena *arena, const node *category)
{
    span guid = map_bytes(category, "guid");
    writer text = writer_in(arena);
    write_guid(&text, guid.size == GUID_SIZE ? guid : category_derived_guid(arena, category));
    return writer_text(&text);
}

exact_item category_exact_item(arena *arena, const node *category)
{
    return (exact_item){category_identity(arena, category), exact_hash(node_hash(category)), NULL};
}

static const xml_dialect dialect = {"categories", "CategoryList.xsd", categories_read,
                                    categories_build, review_categories};

static summary summarize(const node *document)
{
    return (summary){0, node_count(map_get(document, "categories")), "category", "categories",
                     map_text(map_get(document, "exact"), "saved", NULL)};
}

const format categories_format = {
    .name = "categories",
    .help = "The master category list, with colours and shortcuts.",
    .shape = &categories_document_shape,
    .dialect = &dialect,
    .detect = xml_detect,
    .decode = xml_decode,
    .encode = xml_encode,
    .summarize = summarize,
};
