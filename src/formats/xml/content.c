#include "formats/xml/content.h"

#include "base/unicode.h"

#include <stdlib.h>

const shape xml_attributes_shape = {
    .kind = SHAPE_TABLE, .name = "attribute", .item = &text_shape, .one_line = true};

static const field node_fields[] = {
    {"element", &text_shape, "The name of an element."},
    {"comment", &text_shape, "The text of a comment."},
    {"instruction", &text_shape, "The target of a processing instruction."},
    {"attributes", &xml_attributes_shape, "The element's attributes."},
    {"text", &text_shape, "The text of the element or instruction; alone, text between elements."},
    {"content", &xml_content_shape, "What the element holds, when that is more than text."},
    {0},
};
static const shape node_shape = {
    .kind = SHAPE_RECORD, .name = "node", .fields = node_fields, .flat_on_one_line = true};
const shape xml_content_shape = LIST_SHAPE("node", &node_shape);

static const field rest_fields[] = {XML_REST_FIELDS, {0}};
static const shape rest_shape = RECORD_SHAPE("place", rest_fields);
const shape xml_other_shape = TABLE_SHAPE("place", &rest_shape);

static int compare_keys(const void *left, const void *right)
{
    return strcmp((*(const node *const *)left)->key, (*(const node *const *)right)->key);
}

void xml_sort_keys(arena *arena, node *map)
{
    size_t count = 0;
    node **entries = arena_zeroed(arena, node_count(map) + 1, sizeof(void *));
    EACH (entry, map)
        entries[count++] = entry;
    if (count < 2)
        return;
    qsort(entries, count, sizeof(void *), compare_keys);
    node_take_children(map);
    for (size_t i = 0; i < count; i++)
        map_put(map, entries[i]->key, entries[i]);
}

static node *read_node(arena *arena, xml_node *found)
{
    node *item = map_new(arena);
    if (found->kind == XML_COMMENT) {
        xml_put_text(arena, item, "comment", found->value);
        return item;
    }
    if (found->kind != XML_TEXT)
        map_put_text(arena, item, found->kind == XML_ELEMENT ? "element" : "instruction",
                     found->name);
    const char *text = found->kind == XML_ELEMENT ? xml_take_leaf(found) : found->value;
    if (text && *text)
        xml_put_text(arena, item, "text", text);
    xml_rest_read(arena, found, item);
    found->is_taken = false;
    return item;
}

void xml_rest_read(arena *arena, const xml_node *found, node *map)
{
    node *attributes = map_new(arena);
    EACH_XML (attribute, found->attributes)
        if (!attribute->is_taken)
            xml_put_text(arena, attributes, attribute->name, attribute->value);
    xml_sort_keys(arena, attributes);
    map_put_filled(map, "attributes", attributes);
    node *content = list_new(arena);
    EACH_XML (child, found->children)
        if (!child->is_taken)
            list_add(content, read_node(arena, child));
    map_put_filled(map, "content", content);
}

/* Only ASCII characters are checked here. Others are checked when the finished file is parsed. */
static const char *checked_name(job *job, const char *name, const node *where)
{
    bool valid = *name && !ascii_is_digit(*name) && !strchr("-.", *name);
    for (const char *c = name; *c; c++)
        valid &=
            (uint8_t)*c >= 0x80 || ascii_is_letter(*c) || ascii_is_digit(*c) || strchr("-._:", *c);
    if (!valid)
        node_error(job, where,
                   "'%s' cannot be a name in XML; start with a letter, and go on with letters, "
                   "digits, - . or _",
                   text_excerpt(job->arena, name));
    return name;
}

static void build_attributes(job *job, xml_node *built, const node *table)
{
    if (!node_count(table))
        return;
    xml_node own = {.attributes = built->attributes};
    xml_node added = {0};
    node *sorted = node_copy(job->arena, table);
    xml_sort_keys(job->arena, sorted);
    EACH (entry, sorted) {
        const char *value = xml_from_text(job, node_text(entry, ""), entry);
        xml_node *known = xml_attribute_of(&own, entry->key);
        if (!known) {
            xml_add_attribute(job->arena, &added, checked_name(job, entry->key, entry), value);
        } else if (known->is_default) {
            known->value = value;
            known->is_default = known->is_hidden = false;
        } else {
            node_error(job, entry,
                       "another key sets the attribute `%s` already; delete one of them",
                       entry->key);
        }
    }
    for (xml_node *attribute = added.attributes.first, *next; attribute; attribute = next) {
        next = attribute->next;
        xml_append(&built->attributes, attribute);
    }
}

static xml_node *build_comment(job *job, const node *item)
{
    const char *text = xml_get_text(job, item, "comment", "");
    if (strstr(text, "--") || (*text && text[strlen(text) - 1] == '-'))
        node_error(job, map_get(item, "comment"),
                   "an XML comment cannot hold -- or end with -; put a space after the hyphen");
    return xml_new(job->arena, XML_COMMENT, "", text);
}

static xml_node *build_instruction(job *job, const node *item, const char *text)
{
    const node *target = map_get(item, "instruction");
    const char *name = checked_name(job, node_text(target, ""), target);
    if (text_equal_any_case(name, "xml") || strstr(text, "?>"))
        node_error(job, item, "an instruction cannot be named xml or hold ?>; change it");
    return xml_new(job->arena, XML_INSTRUCTION, name, text);
}

static xml_node *build_element(job *job, const node *item, const char *text, int depth)
{
    const node *name = map_get(item, "element");
    xml_node parent = {0};
    xml_node *element =
        xml_add_leaf(job->arena, &parent, checked_name(job, node_text(name, ""), name), text);
    if (depth < XML_MOST_DEPTH)
        xml_rest_build(job, element, item, depth + 1);
    else
        node_error(job, item, "this is nested deeper than the limit of %d elements",
                   XML_MOST_DEPTH);
    return element;
}

/* Returns NULL for an item that produces no XML, such as empty text. */
static xml_node *build_node(job *job, const node *item, int depth)
{
    const char *text = xml_get_text(job, item, "text", "");
    size_t keys_but_text = node_count(item) - (map_get(item, "text") != NULL);
    if (map_get(item, "element") && !map_get(item, "comment") && !map_get(item, "instruction"))
        return build_element(job, item, text, depth);
    if (map_get(item, "comment") && node_count(item) == 1)
        return build_comment(job, item);
    if (map_get(item, "instruction") && keys_but_text == 1)
        return build_instruction(job, item, text);
    if (keys_but_text || !node_count(item))
        node_error(job, item,
                   "a node is one `element`, `comment`, `instruction` or `text`, and only an "
                   "element has `attributes` and `content`; start each node's line with `- `");
    return *text ? xml_new(job->arena, XML_TEXT, "", text) : NULL;
}

void xml_rest_build(job *job, xml_node *built, const node *map, int depth)
{
    build_attributes(job, built, map_get(map, "attributes"));
    EACH (item, map_get(map, "content")) {
        xml_node *child = build_node(job, item, depth);
        if (child)
            xml_append(&built->children, child)->sequence = XML_CONTENT;
    }
}

static const char *path_of(arena *arena, const char *parent_path, const xml_node *element)
{
    return arena_printf(arena, "%s/%s", parent_path[1] ? parent_path : "", element->name);
}

static void read_places(arena *arena, const xml_node *found, const char *path, node *other)
{
    node *rest = map_new(arena);
    xml_rest_read(arena, found, rest);
    map_put_filled(other, path, rest);
    EACH_XML (child, found->children)
        if (child->kind == XML_ELEMENT && child->is_taken && !child->is_item)
            read_places(arena, child, path_of(arena, path, child), other);
}

void xml_other_read(arena *arena, const xml_node *found, node *document)
{
    node *other = map_new(arena);
    read_places(arena, found, "/", other);
    xml_sort_keys(arena, other);
    map_put_filled(document, "other", other);
}

static void check_place(job *job, const xml_node *built, const node *rest)
{
    bool is_file = built->kind == XML_DOCUMENT;
    if (is_file && map_get(rest, "attributes"))
        node_error(job, map_get(rest, "attributes"), "only an element has `attributes`; move them");
    EACH (item, map_get(rest, "content")) {
        bool is_markup = map_get(item, "comment") || map_get(item, "instruction") ||
                         (map_get(item, "element") && !is_file);
        if (!is_markup || !(is_file || built->is_container))
            node_error(job, item, "this cannot stand in `%s`; move it or delete it", rest->key);
    }
}

static void build_places(job *job, xml_node *built, const char *path, node *left, int depth)
{
    EACH_XML (child, built->children)
        if (child->kind == XML_ELEMENT && !child->is_item)
            build_places(job, child, path_of(job->arena, path, child), left, depth + 1);
    const node *rest = map_remove(left, path);
    if (!rest)
        return;
    check_place(job, built, rest);
    built->is_default = false;
    /* Comments and instructions outside the root element are written before it. */
    xml_node *root = built->kind == XML_DOCUMENT ? built->children.first : NULL;
    if (root)
        built->children = (xml_list){0};
    xml_rest_build(job, built, rest, depth);
    if (root)
        xml_append(&built->children, root);
}

void xml_other_build(job *job, xml_node *built, const node *document)
{
    const node *other = map_get(document, "other");
    if (!node_count(other))
        return;
    node *left = node_copy(job->arena, other);
    build_places(job, built, "/", left, 0);
    EACH (rest, left)
        job_report(job, SEVERITY_ERROR, rest->key_at,
                   "the file has no element `%s`; write its whole path, starting with /%s",
                   text_excerpt(job->arena, rest->key), built->children.last->name);
}
