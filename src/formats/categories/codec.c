/* Reads a category list from its XML, and builds the XML again. */
#include "formats/categories/codec.h"

#include "base/encodings.h"
#include "base/unicode.h"

#define NEVER "1601-01-01T00:00:00.000"

enum {
    LONGEST_NAME = 255
};

/* An attribute with usage statistics, which is kept in `exact`. `usual` is NULL for the times of
 * last use on each kind of item, whose default is `used-elsewhere`. */
typedef struct counter {
    const char *attribute, *key, *usual;
} counter;

static const counter category_counters[] = {
    {"usageCount", "uses", "0"},         {"lastTimeUsedNotes", "notes"},
    {"lastTimeUsedJournal", "journal"},  {"lastTimeUsedContacts", "contacts"},
    {"lastTimeUsedTasks", "tasks"},      {"lastTimeUsedCalendar", "calendar"},
    {"lastTimeUsedMail", "mail"},        {"lastTimeUsed", "used", NEVER},
    {"lastSessionUsed", "session", "0"}, {0}};
static const counter list_counters[] = {
    {"lastSavedSession", "session", "0"}, {"lastSavedTime", "saved", NEVER}, {0}};

static void read_counters(arena *arena, const xml_node *element, const counter *counters,
                          node *record)
{
    ballot times = ballot_in(arena, NEVER);
    for (const counter *counter = counters; counter->key; counter++) {
        const char *value = xml_take_attribute(element, counter->attribute);
        if (!counter->usual)
            ballot_vote(&times, value ? value : NEVER);
    }
    bool shares_time = times.most > 1 && !text_equal(times.winner, NEVER);
    if (shares_time)
        xml_put_text(arena, record, "used-elsewhere", times.winner);
    for (const counter *counter = counters; counter->key; counter++) {
        const char *value = xml_take_attribute(element, counter->attribute);
        if (!text_equal(value, counter->usual ? counter->usual
                               : shares_time  ? times.winner
                                              : NEVER))
            xml_put_text(arena, record, counter->key, value);
    }
}

static void build_counters(job *job, xml_node *element, const counter *counters, const node *record)
{
    const char *elsewhere = xml_get_text(job, record, "used-elsewhere", NEVER);
    for (; counters->key; counters++) {
        const char *value =
            xml_get_text(job, record, counters->key, counters->usual ? counters->usual : elsewhere);
        xml_add_attribute(job->arena, element, counters->attribute, value)->is_default = true;
    }
}

static size_t utf16_length(const char *text)
{
    size_t units = 0;
    while (*text)
        units += text_next(&text) >= 0x10000 ? 2 : 1;
    return units;
}

static const char *name_fault(arena *arena, const char *name)
{
    /* The comma, and the semicolon in its Latin, Arabic, small and full-width forms. */
    static const char *const separators[] = {",", ";", "\xD8\x9B", "\xEF\xB9\x94", "\xEF\xBC\x9B"};
    span unused;
    if (!*name)
        return "a category's name cannot be empty; give it one";
    if (utf16_length(name) > LONGEST_NAME)
        return "a category's name is limited to 255 characters; shorten it";
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        if (strstr(name, separators[i]))
            return "a category's name cannot hold a comma or semicolon, as those separate "
                   "categories; take it out";
    if (name[0] == '{' && parse_guid(arena, name, &unused))
        return "a category's name cannot be a GUID; choose another";
    return NULL;
}

typedef struct checker {
    arena *arena;
    job *job; /* NULL to count faults without reporting them */
    lookup names, guids;
    size_t faults;
} checker;

static void complain(checker *checker, const node *category, const char *key, const char *fault)
{
    checker->faults++;
    if (checker->job && !map_boolean(category, "unchecked", false))
        node_error(checker->job, map_get(category, key), "%s" XML_UNCHECKED_HINT, fault);
}

static bool is_within_limits(checker *checker, const node *category)
{
    checker->faults = 0;
    const char *name = map_text(category, "name", NULL);
    if (!name)
        return true;
    const char *fault = name_fault(checker->arena, name);
    bool is_new = lookup_add(&checker->names, span_of_text(text_fold_case(checker->arena, name)));
    if (fault || !is_new)
        complain(checker, category, "name",
                 fault ? fault
                       : "an earlier category has this name, letter case aside; rename one");
    if (!lookup_add(&checker->guids, span_of_text(category_identity(checker->arena, category))) &&
        is_new)
        complain(checker, category, map_get(category, "guid") ? "guid" : "name",
                 "an earlier category has the same `guid`; delete or change one of them");
    if (node_is(map_get(category, "color"), NODE_INTEGER))
        complain(checker, category, "color",
                 "Outlook has no such `color`; use a word such as dark-blue");
    if (node_is(map_get(category, "shortcut"), NODE_INTEGER))
        complain(checker, category, "shortcut",
                 "Outlook has no such `shortcut`; use ctrl+f2 to ctrl+f12");
    return !checker->faults;
}

/* An attribute that is not a number in the range is left untaken, so it is kept as an unknown
 * one. */
static int64_t take_number(arena *arena, const xml_node *element, const char *name, int64_t least,
                           int64_t most, int64_t otherwise)
{
    xml_node *attribute = xml_attribute_of(element, name);
    int64_t number;
    if (!attribute || !xml_number(arena, attribute->value, least, most, &number))
        return otherwise;
    attribute->is_taken = true;
    return number;
}

static node *read_category(arena *arena, xml_node *element)
{
    node *category = map_new(arena);
    xml_take_container(arena, element);
    element->is_item = true;
    xml_put_text(arena, category, "name", xml_take_attribute(element, "name"));
    int64_t color = take_number(arena, element, "color", INT32_MIN, INT32_MAX, NO_COLOR);
    if (color != NO_COLOR)
        map_put(category, "color", word_new(arena, category_colors, color));
    int64_t shortcut = take_number(arena, element, "keyboardShortcut", 0, UINT32_MAX, NO_SHORTCUT);
    if (shortcut != NO_SHORTCUT)
        map_put(category, "shortcut", word_new(arena, category_shortcuts, shortcut));
    if (take_number(arena, element, "renameOnFirstUse", 0, 1, 0))
        map_put_boolean(arena, category, "rename-on-first-use", true);
    xml_node *written = xml_attribute_of(element, "guid");
    span guid;
    if (!written)
        map_put_bytes(arena, category, "guid", category_derived_guid(arena, category));
    else if ((written->is_taken = parse_guid(arena, written->value, &guid)))
        map_put_bytes(arena, category, "guid", guid);
    element->identity = category_identity(arena, category);
    return category;
}

static bool is_category(const xml_node *item)
{
    return item->kind == XML_ELEMENT && text_equal(item->name, "category") &&
           xml_attribute_of(item, "name");
}

/* Returns "upper" or "lower", or NULL if the GUID is missing or has no letters. */
static const char *guid_case(const xml_node *element)
{
    const xml_node *guid = xml_attribute_of(element, "guid");
    if (!guid || !strpbrk(guid->value, "abcdefABCDEF"))
        return NULL;
    return strpbrk(guid->value, "abcdef") ? "lower" : "upper";
}

bool categories_read(arena *arena, xml_node *root, node *document, node *exact)
{
    ballot cases = ballot_in(arena, "upper");
    size_t count = 0;
    EACH_XML (element, root->children) {
        count += is_category(element);
        if (is_category(element) && guid_case(element))
            ballot_vote(&cases, guid_case(element));
    }
    const xml_node *xmlns = xml_attribute_of(root, "xmlns");
    if (!count && root->children.count &&
        !(xmlns && text_equal_any_case(xmlns->value, "CategoryList.xsd")))
        return false;
    if (text_equal(cases.winner, "lower"))
        map_put_text(arena, exact, "guid-case", cases.winner);
    const char *default_name = xml_take_attribute(root, "default");
    if (default_name && *default_name)
        xml_put_text(arena, document, "default", default_name);
    read_counters(arena, root, list_counters, exact);

    node *categories = map_put(document, "categories", list_new(arena));
    exact_item *items = NEW_ARRAY(arena, exact_item, count);
    checker checker = {arena, NULL, lookup_in(arena), lookup_in(arena)};
    EACH_XML (element, root->children) {
        if (!is_category(element))
            continue;
        exact_item *item = &items[categories->count];
        node *category = list_add(categories, read_category(arena, element));
        node *record = map_new(arena);
        read_counters(arena, element, category_counters, record);
        if (!text_equal(guid_case(element), cases.winner))
            map_put_text(arena, record, "guid-case", guid_case(element));
        xml_rest_read(arena, element, category);
        if (!is_within_limits(&checker, category))
            map_put_boolean(arena, category, "unchecked", true);
        *item = category_exact_item(arena, category);
        item->record = record;
    }
    map_put_filled(exact, "categories", exact_records(arena, arena, "for", items, count));
    return true;
}

static xml_node *add_number(arena *arena, xml_node *element, const char *name, int64_t number,
                            int64_t usual)
{
    xml_node *attribute = xml_add_attribute(arena, element, name, xml_decimal(arena, number));
    attribute->is_default = number == usual;
    return attribute;
}

static void build_category(job *job, xml_node *root, const node *category, const exact_item *item,
                           const char *usual_case)
{
    arena *arena = job->arena;
    xml_node *element = xml_add_container(arena, root, "category");
    element->is_item = true;
    element->sequence = XML_ITEMS;
    element->identity = item->identity;
    xml_add_attribute(arena, element, "name", xml_get_text(job, category, "name", ""));
    add_number(arena, element, "color",
               word_value(category_colors, map_get(category, "color"), NO_COLOR), NO_COLOR);
    add_number(arena, element, "keyboardShortcut",
               word_value(category_shortcuts, map_get(category, "shortcut"), NO_SHORTCUT),
               NO_SHORTCUT);
    build_counters(job, element, category_counters, item->record);

    const char *guid = arena_printf(arena, "{%s}", item->identity);
    if (text_equal(map_text(item->record, "guid-case", usual_case), "lower"))
        guid = arena_lower(arena, guid);
    span given = map_bytes(category, "guid");
    xml_add_attribute(arena, element, "guid", guid)->is_default =
        !given.size || span_equal(given, category_derived_guid(arena, category));
    xml_node *rename = add_number(arena, element, "renameOnFirstUse",
                                  map_boolean(category, "rename-on-first-use", false), 0);
    rename->is_hidden = rename->is_default;
    xml_rest_build(job, element, category, 2);
}

void categories_build(job *job, const node *document, xml_node *root)
{
    arena *arena = job->arena;
    const node *exact = map_get(document, "exact");
    const node *categories = map_get(document, "categories");
    const char *default_name = xml_get_text(job, document, "default", "");
    root->holds_items = true;
    xml_add_attribute(arena, root, "default", default_name)->is_default = !*default_name;
    build_counters(job, root, list_counters, exact);

    exact_item *items = NEW_ARRAY(arena, exact_item, node_count(categories));
    size_t count = 0;
    EACH (category, categories)
        items[count++] = category_exact_item(arena, category);
    exact_match(arena, map_get(exact, "categories"), "for", items, count);
    checker checker = {arena, job, lookup_in(arena), lookup_in(arena)};
    EACH (category, categories) {
        is_within_limits(&checker, category);
        build_category(job, root, category, items++, map_text(exact, "guid-case", "upper"));
    }
}
