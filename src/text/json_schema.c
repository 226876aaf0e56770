#include "text/json_text.h"
#include "text/patterns.h"
#include "tree/shape_walk.h"

typedef struct generator {
    arena *pool;
    writer named;
} generator;

static node *schema_with(arena *pool, const char *key, const char *text)
{
    node *schema = map_new(pool);
    map_put_text(pool, schema, key, text);
    return schema;
}

static node *either(arena *pool, node *first, node *second)
{
    node *schema = map_new(pool);
    node *options = map_put(schema, "anyOf", list_new(pool));
    list_add(options, first);
    list_add(options, second);
    return schema;
}

static node *integer_schema(arena *pool, const shape *form)
{
    node *schema = schema_with(pool, "type", "integer");
    map_put_integer(pool, schema, "minimum", form->min);
    map_put_integer(pool, schema, "maximum", form->max);
    return schema;
}

static node *word_schema(arena *pool, const shape *form)
{
    node *schema = map_new(pool);
    node *words = map_put(schema, "enum", list_new(pool));
    words->flags = NODE_INLINE;
    for (const word *known = form->words; known->text; known++)
        list_add(words, text_new(pool, known->text));
    return form->max > form->min ? either(pool, schema, integer_schema(pool, form)) : schema;
}

static node *any_scalar_schema(arena *pool)
{
    static const char *const names[] = {"string", "number", "boolean"};
    node *schema = map_new(pool);
    node *types = map_put(schema, "type", list_new(pool));
    types->flags = NODE_INLINE;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        list_add(types, text_new(pool, names[i]));
    return schema;
}

/* One item may stand for its list. */
static node *list_schema(arena *pool, node *item)
{
    node *list = schema_with(pool, "type", "array");
    map_put(list, "items", node_copy(pool, item));
    return either(pool, list, item);
}

static node *value_schema(const generator *state, const shape *form)
{
    arena *pool = state->pool;
    node *schema;
    switch (form->kind) {
    case SHAPE_INTEGER:
        return integer_schema(pool, form);
    case SHAPE_BOOLEAN:
        return schema_with(pool, "type", "boolean");
    case SHAPE_WORD:
        return word_schema(pool, form);
    case SHAPE_VALUE:
        return list_schema(pool, any_scalar_schema(pool));
    case SHAPE_LIST:
        return list_schema(pool, value_schema(state, form->item));
    case SHAPE_TABLE:
        schema = schema_with(pool, "type", "object");
        map_put(schema, "additionalProperties", value_schema(state, form->item));
        return schema;
    case SHAPE_RECORD:
    case SHAPE_CHOICE:
        return schema_with(
            pool, "$ref",
            arena_printf(pool, "#/definitions/%s", shape_collected_name(&state->named, form)));
    default:
        schema = schema_with(pool, "type", "string");
        if (scalar_pattern(form->kind))
            map_put_text(pool, schema, "pattern",
                         arena_printf(pool, "^(%s)$", scalar_pattern(form->kind)));
        return schema;
    }
}

static node *described(arena *pool, node *schema, const char *help)
{
    map_put_text(pool, schema, "description", help);
    schema->flags = NODE_INLINE;
    return schema;
}

static void add_object(const generator *state, const shape *form, node *schema)
{
    arena *pool = state->pool;
    map_put_text(pool, schema, "type", "object");
    map_put_boolean(pool, schema, "additionalProperties", false);
    node *required = list_new(pool);
    node *properties = map_new(pool);
    required->flags = NODE_INLINE;
    for (const field *key = NULL; (key = shape_next_field(form, key));) {
        if (key->required)
            list_add(required, text_new(pool, key->key));
        if (key->shape)
            map_put(properties, key->key,
                    described(pool, value_schema(state, key->shape), key->help));
    }
    map_put_filled(schema, "required", required);
    map_put(schema, "properties", properties);
}

static node *definition(const generator *state, const shape *form)
{
    arena *pool = state->pool;
    node *object = map_new(pool);
    add_object(state, form, object);
    if (form->kind == SHAPE_RECORD)
        return object;
    map_put_integer(pool, object, "minProperties", 1);
    map_put_integer(pool, object, "maxProperties", 1);
    node *choice = either(pool, object, NULL);
    for (const field *key = NULL; (key = shape_next_field(form, key));)
        if (!key->shape)
            list_add(choice->first,
                     described(pool, schema_with(pool, "const", key->key), key->help));
    return choice;
}

node *json_schema_of(arena *pool, const shape *root, const char *format_name, const char *help)
{
    generator state = {pool, shape_collect(pool, root)};
    node *schema = schema_with(pool, JSON_SCHEMA_KEY, "http://json-schema.org/draft-07/schema#");
    map_put_text(pool, schema, "title", arena_printf(pool, "oltext %s", format_name));
    map_put_text(pool, schema, "description", help);
    add_object(&state, root, schema);
    node *properties = map_get(schema, "properties");
    map_put_text(pool, map_get(properties, "format"), "const", format_name);
    map_put(
        properties, JSON_SCHEMA_KEY,
        described(pool, schema_with(pool, "type", "string"), "Where an editor finds this schema."));

    node *definitions = map_new(pool);
    for (size_t i = 1; i < ITEM_COUNT(&state.named, named_shape); i++) {
        const named_shape *next = &ITEMS(&state.named, named_shape)[i];
        map_put(definitions, next->name, definition(&state, next->form));
    }
    map_put_filled(schema, "definitions", definitions);
    return schema;
}
