#include "text/json_text.h"
#include "text/patterns.h"
#include "tree/shape_walk.h"

typedef struct generator {
    arena *arena;
    named_shape_vector named;
} generator;

static node *schema_with(arena *arena, const char *key, const char *text)
{
    node *schema = map_new(arena);
    map_put_text(arena, schema, key, text);
    return schema;
}

static node *either(arena *arena, node *first, node *second)
{
    node *schema = map_new(arena);
    node *options = map_put(schema, "anyOf", list_new(arena));
    list_add(options, first);
    list_add(options, second);
    return schema;
}

static node *integer_schema(arena *arena, const shape *shape)
{
    node *schema = schema_with(arena, "type", "integer");
    map_put_integer(arena, schema, "minimum", shape->min);
    map_put_integer(arena, schema, "maximum", shape->max);
    return schema;
}

static node *word_schema(arena *arena, const shape *shape)
{
    node *schema = map_new(arena);
    node *words = map_put(schema, "enum", list_new(arena));
    words->flags = NODE_INLINE;
    for (const word *known = shape->words; known->text; known++)
        list_add(words, text_new(arena, known->text));
    return shape->max > shape->min ? either(arena, schema, integer_schema(arena, shape)) : schema;
}

static node *any_scalar_schema(arena *arena)
{
    static const char *const names[] = {"string", "number", "boolean"};
    node *schema = map_new(arena);
    node *types = map_put(schema, "type", list_new(arena));
    types->flags = NODE_INLINE;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        list_add(types, text_new(arena, names[i]));
    return schema;
}

/* A single item is accepted in place of a list. */
static node *list_schema(arena *arena, node *item)
{
    node *list = schema_with(arena, "type", "array");
    map_put(list, "items", node_copy(arena, item));
    return either(arena, list, item);
}

static node *value_schema(const generator *state, const shape *shape)
{
    arena *arena = state->arena;
    node *schema;
    switch (shape->kind) {
    case SHAPE_INTEGER:
        return integer_schema(arena, shape);
    case SHAPE_BOOLEAN:
        return schema_with(arena, "type", "boolean");
    case SHAPE_WORD:
        return word_schema(arena, shape);
    case SHAPE_VALUE:
        return list_schema(arena, any_scalar_schema(arena));
    case SHAPE_LIST:
        return list_schema(arena, value_schema(state, shape->item));
    case SHAPE_TABLE:
        schema = schema_with(arena, "type", "object");
        map_put(schema, "additionalProperties", value_schema(state, shape->item));
        return schema;
    case SHAPE_RECORD:
    case SHAPE_CHOICE:
        return schema_with(
            arena, "$ref",
            arena_printf(arena, "#/definitions/%s", shape_collected_name(&state->named, shape)));
    default:
        schema = schema_with(arena, "type", "string");
        if (scalar_pattern(shape->kind))
            map_put_text(arena, schema, "pattern",
                         arena_printf(arena, "^(%s)$", scalar_pattern(shape->kind)));
        return schema;
    }
}

static node *described(arena *arena, node *schema, const char *help)
{
    map_put_text(arena, schema, "description", help);
    schema->flags = NODE_INLINE;
    return schema;
}

static void add_object(const generator *state, const shape *shape, node *schema)
{
    arena *arena = state->arena;
    map_put_text(arena, schema, "type", "object");
    map_put_boolean(arena, schema, "additionalProperties", false);
    node *required = list_new(arena);
    node *properties = map_new(arena);
    required->flags = NODE_INLINE;
    for (const field *field = NULL; (field = shape_next_field(shape, field));) {
        if (field->required)
            list_add(required, text_new(arena, field->key));
        if (field->shape)
            map_put(properties, field->key,
                    described(arena, value_schema(state, field->shape), field->help));
    }
    map_put_filled(schema, "required", required);
    map_put(schema, "properties", properties);
}

static node *definition(const generator *state, const shape *shape)
{
    arena *arena = state->arena;
    node *object = map_new(arena);
    add_object(state, shape, object);
    if (shape->kind == SHAPE_RECORD)
        return object;
    map_put_integer(arena, object, "minProperties", 1);
    map_put_integer(arena, object, "maxProperties", 1);
    node *choice = either(arena, object, NULL);
    for (const field *field = NULL; (field = shape_next_field(shape, field));)
        if (!field->shape)
            list_add(choice->first,
                     described(arena, schema_with(arena, "const", field->key), field->help));
    return choice;
}

node *json_schema_of(arena *arena, const shape *root, const char *format_name, const char *help)
{
    generator state = {arena, shape_collect(arena, root)};
    node *schema = schema_with(arena, JSON_SCHEMA_KEY, "http://json-schema.org/draft-07/schema#");
    map_put_text(arena, schema, "title", arena_printf(arena, "oltext %s", format_name));
    map_put_text(arena, schema, "description", help);
    add_object(&state, root, schema);
    node *properties = map_get(schema, "properties");
    map_put_text(arena, map_get(properties, "format"), "const", format_name);
    map_put(properties, JSON_SCHEMA_KEY,
            described(arena, schema_with(arena, "type", "string"),
                      "Where an editor finds this schema."));

    node *definitions = map_new(arena);
    for (size_t i = 1; i < state.named.count; i++) {
        const named_shape *next = &state.named.items[i];
        map_put(definitions, next->name, definition(&state, next->shape));
    }
    map_put_filled(schema, "definitions", definitions);
    return schema;
}
