#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/dictionary/codec.h"
#include "formats/xml/document.h"

#define USUAL_VERSION "Outlook.14"

static const shape settings_shape = TABLE_SHAPE("setting", &value_shape);

static const field typed_fields[] = {
    {"name", &text_shape, "The setting's name.", true},
    {"name-type", &u32_shape, "The type code of the name. Default: 18, text."},
    {"type", &u32_shape, "The type code of the value: 3 is a boolean, 9 a number, 18 text.", true},
    {"value", &text_shape, "The value as the file spells it, without the type code.", true},
    XML_REST_FIELDS,
    XML_UNCHECKED_FIELD,
    {0},
};
static const shape typed_shape = {.kind = SHAPE_RECORD,
                                  .name = "typed-setting",
                                  .fields = typed_fields,
                                  .flat_on_one_line = true};
static const shape typed_list_shape = LIST_SHAPE("setting", &typed_shape);

static const field exact_fields[] = {
    XML_STYLE_FIELD, XML_ORDER_FIELD, XML_MARKUP_FIELD, TOLERATED_FIELD, {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"version", &text_shape, "The program that wrote the file. Default: " USUAL_VERSION "."},
    {"settings", &settings_shape,
     "Each is true or false, a 32-bit whole number, or text. Quote text that looks like those."},
    {"typed-settings", &typed_list_shape,
     "Settings that need more than a name and a value, such as those of another type."},
    XML_OTHER_FIELD,
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape dictionary_document_shape = RECORD_SHAPE("dictionary", document_fields);

static bool split_type(arena *arena, const xml_node *attribute, typed *parts)
{
    const char *text = attribute ? attribute->value : "";
    size_t digits = strspn(text, "0123456789");
    if (text[digits] != '-')
        return false;
    parts->value = text + digits + 1;
    return xml_number(arena, arena_text(arena, span_of(text, digits)), 0, UINT32_MAX, &parts->type);
}

static const char *join_type(arena *arena, typed parts)
{
    return arena_printf(arena, "%lld-%s", (long long)parts.type, parts.value);
}

/* Returns the setting's identity in `exact`. A text name that starts with a letter is used as it
 * is. Any other keeps its type code, so that it cannot be mistaken for one such as `(comment)`. */
static const char *identity_of(arena *arena, typed name)
{
    bool is_plain = name.type == TYPE_STRING && ascii_is_letter(name.value[0]);
    return xml_to_text(arena, span_of_text(is_plain ? name.value : join_type(arena, name)));
}

static bool is_boolean(const char *text)
{
    return text_equal_any_case(text, "true") || text_equal_any_case(text, "false");
}

/* Returns NULL for an unknown type, and for a value that its type does not allow. */
static node *plain_value(arena *arena, typed value)
{
    int64_t number;
    if (value.type == TYPE_BOOLEAN && is_boolean(value.value))
        return boolean_new(arena, ascii_lower(value.value[0]) == 't');
    if (value.type == TYPE_INTEGER && xml_number(arena, value.value, INT32_MIN, INT32_MAX, &number))
        return integer_new(arena, number);
    return value.type == TYPE_STRING
               ? text_new(arena, xml_to_text(arena, span_of_text(value.value)))
               : NULL;
}

static bool breaks_its_type(arena *arena, typed value)
{
    return (value.type == TYPE_BOOLEAN || value.type == TYPE_INTEGER) && !plain_value(arena, value);
}

static void read_setting(arena *arena, xml_node *entry, lookup *seen, node *settings, node *others)
{
    typed name;
    typed value;
    if (entry->kind != XML_ELEMENT || !text_equal(entry->name, "e") ||
        !split_type(arena, xml_attribute_of(entry, "k"), &name) ||
        !split_type(arena, xml_attribute_of(entry, "v"), &value))
        return;
    xml_take_container(arena, entry);
    xml_take_attribute(entry, "k");
    xml_take_attribute(entry, "v");
    entry->is_item = true;
    entry->identity = identity_of(arena, name);
    bool is_first = lookup_add(seen, span_of_text(entry->identity));
    node *plain = plain_value(arena, value);
    if (plain && is_first && name.type == TYPE_STRING && entry->attributes.count == 2 &&
        !entry->children.count) {
        map_put(settings, xml_to_text(arena, span_of_text(name.value)), plain);
        return;
    }
    node *setting = list_add(others, map_new(arena));
    xml_put_text(arena, setting, "name", name.value);
    if (name.type != TYPE_STRING)
        map_put_integer(arena, setting, "name-type", name.type);
    map_put_integer(arena, setting, "type", value.type);
    xml_put_text(arena, setting, "value", value.value);
    xml_rest_read(arena, entry, setting);
    if (!is_first || breaks_its_type(arena, value))
        map_put_boolean(arena, setting, "unchecked", true);
}

static void sort_settings(arena *arena, node *settings)
{
    xml_sort_keys(arena, settings);
    map_put(settings, PREFERENCE_SETTING, map_remove(settings, PREFERENCE_SETTING));
}

static bool read_dictionary(arena *arena, xml_node *root, node *document, node *exact)
{
    (void)exact;
    xml_node *info = xml_child(root, "Info");
    xml_node *data = xml_take_container(arena, xml_child(root, "Data"));
    if (!data || (info && !xml_take_container(arena, info)))
        return false;
    const char *version = xml_take_attribute(info, "version");
    xml_put_text(arena, document, "version", version ? version : USUAL_VERSION);
    node *settings = map_put(document, "settings", map_new(arena));
    node *others = list_new(arena);
    lookup seen = lookup_in(arena);
    EACH_XML (entry, data->children)
        read_setting(arena, entry, &seen, settings, others);
    sort_settings(arena, settings);
    map_put_filled(document, "typed-settings", others);
    return true;
}

int64_t setting_type(const node *setting)
{
    /* An unquoted `True` counts as a boolean, because both YAML and Outlook spell one that way. */
    if (node_is(setting, NODE_BOOLEAN) ||
        (setting->flags & NODE_UNQUOTED && is_boolean(node_text(setting, ""))))
        return TYPE_BOOLEAN;
    return node_is(setting, NODE_INTEGER) ? TYPE_INTEGER : TYPE_STRING;
}

static typed typed_value(job *job, const node *setting)
{
    const char *text = node_text(setting, "");
    if (setting_type(setting) == TYPE_BOOLEAN)
        return (typed){TYPE_BOOLEAN,
                       node_boolean(setting, ascii_lower(*text) == 't') ? "True" : "False"};
    if (node_is(setting, NODE_LIST))
        node_error(job, setting, "a setting has one value; quote text that starts with [");
    bool truth;
    uint64_t bits;
    if (setting->flags & NODE_UNQUOTED &&
        (parse_boolean(text, &truth) || parse_real(text, 8, &bits)))
        node_warning(job, setting,
                     "%s is stored as text; quote it if that is meant, or write true, false or a "
                     "plain whole number",
                     text);
    if (!node_is(setting, NODE_INTEGER))
        return (typed){TYPE_STRING, xml_from_text(job, text, setting)};
    if (setting->number < INT32_MIN || setting->number > INT32_MAX)
        node_error(job, setting,
                   "a number here goes from -2147483648 to 2147483647; quote it if it is text");
    return (typed){TYPE_INTEGER, xml_decimal(job->arena, setting->number)};
}

static xml_node *add_entry(job *job, xml_node *data, lookup *seen, const node *setting, typed name,
                           typed value)
{
    xml_node *entry = xml_add_container(job->arena, data, "e");
    entry->is_item = true;
    entry->identity = identity_of(job->arena, name);
    xml_add_attribute(job->arena, entry, "k", join_type(job->arena, name));
    xml_add_attribute(job->arena, entry, "v", join_type(job->arena, value));
    bool is_unchecked = node_is(setting, NODE_MAP) && map_boolean(setting, "unchecked", false);
    if (!lookup_add(seen, span_of_text(entry->identity)) && !is_unchecked)
        node_error(job, setting,
                   "the setting `%s` is repeated; keep one of them" XML_UNCHECKED_HINT,
                   text_excerpt(job->arena, entry->identity));
    return entry;
}

static void build_typed(job *job, xml_node *data, lookup *seen, const node *setting)
{
    typed name = {map_integer(setting, "name-type", TYPE_STRING),
                  xml_get_text(job, setting, "name", "")};
    typed value = {map_integer(setting, "type", TYPE_STRING),
                   xml_get_text(job, setting, "value", "")};
    if (map_get(setting, "value") && breaks_its_type(job->arena, value) &&
        !map_boolean(setting, "unchecked", false))
        node_error(job, map_get(setting, "value"), "this type takes %s" XML_UNCHECKED_HINT,
                   value.type == TYPE_BOOLEAN ? "True or False" : "a 32-bit whole number");
    xml_node *entry = add_entry(job, data, seen, setting, name, value);
    entry->sequence = XML_ITEMS;
    xml_rest_build(job, entry, setting, 3);
}

static void build_dictionary(job *job, const node *document, xml_node *root)
{
    arena *arena = job->arena;
    xml_node *info = xml_add_container(arena, root, "Info");
    xml_node *version = xml_add_attribute(arena, info, "version",
                                          xml_get_text(job, document, "version", USUAL_VERSION));
    info->is_default = version->is_default = text_equal(version->value, USUAL_VERSION);

    xml_node *data = xml_add_container(arena, root, "Data");
    data->holds_items = true;
    lookup seen = lookup_in(arena);
    const node *given = map_get(document, "settings");
    node *settings = node_is(given, NODE_MAP) ? node_copy(arena, given) : map_new(arena);
    sort_settings(arena, settings);
    EACH (setting, settings) {
        typed name = {TYPE_STRING, xml_from_text(job, setting->key, setting)};
        add_entry(job, data, &seen, setting, name, typed_value(job, setting));
    }
    EACH (setting, map_get(document, "typed-settings"))
        build_typed(job, data, &seen, setting);
}

static const xml_dialect dialect = {"UserConfiguration", NULL, read_dictionary, build_dictionary,
                                    review_dictionary};

static summary summarize(const node *document)
{
    size_t count =
        node_count(map_get(document, "settings")) + node_count(map_get(document, "typed-settings"));
    return (summary){0, count, "setting", "settings", NULL};
}

const format dictionary_format = {
    .name = "dictionary",
    .help = "Named settings, such as the calendar's options: PidTagRoamingDictionary.",
    .shape = &dictionary_document_shape,
    .dialect = &dialect,
    .detect = xml_detect,
    .decode = xml_decode,
    .encode = xml_encode,
    .summarize = summarize,
};
