/* A category list from its XML, and back. */
#include "formats/categories/codec.h"

#include "base/encodings.h"
#include "base/unicode.h"

#define NEVER "1601-01-01T00:00:00.000"

enum {
    LONGEST_NAME = 255
};

/* An attribute that belongs in `exact`. Those without `usual` are the times by kind of item. */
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

static void read_counters(arena *pool, const xml_node *element, const counter *counters,
                          node *record)
{
    ballot times = ballot_in(pool, NEVER);
    for (const counter *each = counters; each->key; each++) {
        const char *value = xml_take_attribute(element, each->attribute);
        if (!each->usual)
            ballot_vote(&times, value ? value : NEVER);
    }
    bool shares_time = times.most > 1 && !text_equal(times.winner, NEVER);
    if (shares_time)
        xml_put_text(pool, record, "used-elsewhere", times.winner);
    for (const counter *each = counters; each->key; each++) {
        const char *value = xml_take_attribute(element, each->attribute);
        if (!text_equal(value, each->usual ? each->usual : shares_time ? times.winner : NEVER))
            xml_put_text(pool, record, each->key, value);
    }
}

static void build_counters(job *work, xml_node *element, const counter *counters,
                           const node *record)
{
    const char *elsewhere = xml_get_text(work, record, "used-elsewhere", NEVER);
    for (; counters->key; counters++) {
        const char *value = xml_get_text(work, record, counters->key,
                                         counters->usual ? counters->usual : elsewhere);
        xml_add_attribute(work->pool, element, counters->attribute, value)->is_default = true;
    }
}

static size_t utf16_length(const char *text)
{
    size_t units = 0;
    while (*text)
        units += text_next(&text) >= 0x10000 ? 2 : 1;
    return units;
}

static const char *name_fault(arena *pool, const char *name)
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
    if (name[0] == '{' && parse_guid(pool, name, &unused))
        return "a category's name cannot be a GUID; choose another";
    return NULL;
}

typedef struct checker {
    arena *pool;
    job *work; /* NULL to only count */
    lookup names, guids;
    size_t faults;
} checker;

static void complain(checker *check, const node *category, const char *key, const char *fault)
{
    check->faults++;
    if (check->work && !map_boolean(category, "unchecked", false))
        node_error(check->work, map_get(category, key), "%s" XML_UNCHECKED_HINT, fault);
}

static bool is_within_limits(checker *check, const node *category)
{
    check->faults = 0;
    const char *name = map_text(category, "name", NULL);
    if (!name)
        return true;
    const char *fault = name_fault(check->pool, name);
    bool is_new = lookup_add(&check->names, span_of_text(text_fold_case(check->pool, name)));
    if (fault || !is_new)
        complain(check, category, "name",
                 fault ? fault
                       : "an earlier category has this name, letter case aside; rename one");
    if (!lookup_add(&check->guids, span_of_text(category_identity(check->pool, category))) &&
        is_new)
        complain(check, category, map_get(category, "guid") ? "guid" : "name",
                 "an earlier category has the same `guid`; delete or change one of them");
    if (node_is(map_get(category, "color"), NODE_INTEGER))
        complain(check, category, "color",
                 "Outlook has no such `color`; use a word such as dark-blue");
    if (node_is(map_get(category, "shortcut"), NODE_INTEGER))
        complain(check, category, "shortcut",
                 "Outlook has no such `shortcut`; use ctrl+f2 to ctrl+f12");
    return !check->faults;
}

/* One that is no such number is left among the unknown attributes. */
static int64_t take_number(arena *pool, const xml_node *element, const char *name, int64_t least,
                           int64_t most, int64_t otherwise)
{
    xml_node *attribute = xml_attribute_of(element, name);
    int64_t number;
    if (!attribute || !xml_number(pool, attribute->value, least, most, &number))
        return otherwise;
    attribute->is_taken = true;
    return number;
}

static node *read_category(arena *pool, xml_node *element)
{
    node *category = map_new(pool);
    xml_take_container(pool, element);
    element->is_item = true;
    xml_put_text(pool, category, "name", xml_take_attribute(element, "name"));
    int64_t color = take_number(pool, element, "color", INT32_MIN, INT32_MAX, NO_COLOR);
    if (color != NO_COLOR)
        map_put(category, "color", word_new(pool, category_colors, color));
    int64_t shortcut = take_number(pool, element, "keyboardShortcut", 0, UINT32_MAX, NO_SHORTCUT);
    if (shortcut != NO_SHORTCUT)
        map_put(category, "shortcut", word_new(pool, category_shortcuts, shortcut));
    if (take_number(pool, element, "renameOnFirstUse", 0, 1, 0))
        map_put_boolean(pool, category, "rename-on-first-use", true);
    xml_node *written = xml_attribute_of(element, "guid");
    span guid;
    if (!written)
        map_put_bytes(pool, category, "guid", category_derived_guid(pool, category));
    else if ((written->is_taken = parse_guid(pool, written->value, &guid)))
        map_put_bytes(pool, category, "guid", guid);
    element->identity = category_identity(pool, category);
    return category;
}

static bool is_category(const xml_node *item)
{
    return item->kind == XML_ELEMENT && text_equal(item->name, "category") &&
           xml_attribute_of(item, "name");
}

/* NULL where it does not show. */
static const char *guid_case(const xml_node *element)
{
    const xml_node *guid = xml_attribute_of(element, "guid");
    if (!guid || !strpbrk(guid->value, "abcdefABCDEF"))
        return NULL;
    return strpbrk(guid->value, "abcdef") ? "lower" : "upper";
}

bool categories_read(arena *pool, xml_node *root, node *document, node *exact)
{
    ballot cases = ballot_in(pool, "upper");
    size_t count = 0;
    EACH_XML (element, root->children) {
        count += is_category(element);
        if (is_category(element) && guid_case(element))
            ballot_vote(&cases, guid_case(element));
    }
    const xml_node *space = xml_attribute_of(root, "xmlns");
    if (!count && root->children.count &&
        !(space && text_equal_any_case(space->value, "CategoryList.xsd")))
        return false;
    if (text_equal(cases.winner, "lower"))
        map_put_text(pool, exact, "guid-case", cases.winner);
    const char *usual = xml_take_attribute(root, "default");
    if (usual && *usual)
        xml_put_text(pool, document, "default", usual);
    read_counters(pool, root, list_counters, exact);

    node *categories = map_put(document, "categories", list_new(pool));
    exact_item *items = NEW_ARRAY(pool, exact_item, count);
    checker check = {pool, NULL, lookup_in(pool), lookup_in(pool)};
    EACH_XML (element, root->children) {
        if (!is_category(element))
            continue;
        exact_item *item = &items[categories->count];
        node *category = list_add(categories, read_category(pool, element));
        node *record = map_new(pool);
        read_counters(pool, element, category_counters, record);
        if (!text_equal(guid_case(element), cases.winner))
            map_put_text(pool, record, "guid-case", guid_case(element));
        xml_rest_read(pool, element, category);
        if (!is_within_limits(&check, category))
            map_put_boolean(pool, category, "unchecked", true);
        *item = category_exact_item(pool, category);
        item->record = record;
    }
    map_put_filled(exact, "categories", exact_records(pool, pool, "for", items, count));
    return true;
}

static xml_node *add_number(arena *pool, xml_node *element, const char *name, int64_t number,
                            int64_t usual)
{
    xml_node *attribute = xml_add_attribute(pool, element, name, xml_decimal(pool, number));
    attribute->is_default = number == usual;
    return attribute;
}

static void build_category(job *work, xml_node *root, const node *category, const exact_item *item,
                           const char *usual_case)
{
    arena *pool = work->pool;
    xml_node *element = xml_add_container(pool, root, "category");
    element->is_item = true;
    element->sequence = XML_ITEMS;
    element->identity = item->identity;
    xml_add_attribute(pool, element, "name", xml_get_text(work, category, "name", ""));
    add_number(pool, element, "color",
               word_value(category_colors, map_get(category, "color"), NO_COLOR), NO_COLOR);
    add_number(pool, element, "keyboardShortcut",
               word_value(category_shortcuts, map_get(category, "shortcut"), NO_SHORTCUT),
               NO_SHORTCUT);
    build_counters(work, element, category_counters, item->record);

    const char *guid = arena_printf(pool, "{%s}", item->identity);
    if (text_equal(map_text(item->record, "guid-case", usual_case), "lower"))
        guid = arena_lower(pool, guid);
    span given = map_bytes(category, "guid");
    xml_add_attribute(pool, element, "guid", guid)->is_default =
        !given.size || span_equal(given, category_derived_guid(pool, category));
    xml_node *rename = add_number(pool, element, "renameOnFirstUse",
                                  map_boolean(category, "rename-on-first-use", false), 0);
    rename->is_hidden = rename->is_default;
    xml_rest_build(work, element, category, 2);
}

void categories_build(job *work, const node *document, xml_node *root)
{
    arena *pool = work->pool;
    const node *exact = map_get(document, "exact");
    const node *categories = map_get(document, "categories");
    const char *usual = xml_get_text(work, document, "default", "");
    root->holds_items = true;
    xml_add_attribute(pool, root, "default", usual)->is_default = !*usual;
    build_counters(work, root, list_counters, exact);

    exact_item *items = NEW_ARRAY(pool, exact_item, node_count(categories));
    size_t count = 0;
    EACH (category, categories)
        items[count++] = category_exact_item(pool, category);
    exact_match(pool, map_get(exact, "categories"), "for", items, count);
    checker check = {pool, work, lookup_in(pool), lookup_in(pool)};
    EACH (category, categories) {
        is_within_limits(&check, category);
        build_category(work, root, category, items++, map_text(exact, "guid-case", "upper"));
    }
    if (*usual &&
        !lookup_get_text(&check.names, text_fold_case(pool, map_text(document, "default", ""))))
        node_warning(work, map_get(document, "default"),
                     "no category has the name in `default`; change it or delete it");
}
