#include "base/spelling.h"
#include "base/unicode.h"
#include "base/xml.h"
#include "text/xml_text.h"

typedef struct frame {
    node *value;
    const shape *shape; /* NULL under an unknown key, which shape_conform will report */
    bool is_marked_text, keeps_space, has_stray_text;
} frame;

typedef struct builder {
    job *job;
    shape_source *shape_for;
    const void *context;
    node *root;
    frame frames[MAX_DEPTH + 1];
    size_t depth;
    writer text; /* since the last tag */
} builder;

static span trimmed(span text)
{
    while (text.size && strchr(" \t\r\n", text.data[0]))
        text = span_from(text, 1);
    while (text.size && strchr(" \t\r\n", text.data[text.size - 1]))
        text.size--;
    return text;
}

static bool has_kind(const shape *shape, shape_kind kind)
{
    return shape && shape->kind == kind;
}

static void drop_text_between_elements(builder *state, frame *parent)
{
    span text = trimmed(writer_bytes(&state->text));
    if (text.size && !parent->has_stray_text) {
        parent->has_stray_text = true;
        node_error(state->job, parent->value,
                   "the text '%s' stands between elements; put it in an element of its own",
                   text_excerpt(state->job->arena, arena_text(state->job->arena, text)));
    }
    state->text.size = 0;
}

/* Returns the value of `wanted`, and reports any other attribute that would be lost. */
static const char *read_attributes(builder *state, const xml_start_tag *tag, const char *wanted,
                                   frame *own)
{
    const char *found = NULL;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const xml_attribute *next = &tag->attributes[i];
        if (text_equal_any_case(next->name, wanted))
            found = arena_text(state->job->arena, span_of_text(next->value));
        else if (text_equal(next->name, "type") && text_equal(next->value, XML_TEXT_TYPE))
            own->is_marked_text = true;
        else if (text_equal(next->name, "xml:space"))
            own->keeps_space = text_equal(next->value, "preserve");
        else if (!text_starts_any_case(next->name, "xml") &&
                 !text_starts_any_case(next->name, "xsi:"))
            job_report(state->job, SEVERITY_ERROR, tag->at,
                       "<%s> has no attribute `%s`; write a key as an element inside it", tag->name,
                       next->name);
    }
    return found;
}

static void start_root(builder *state, const xml_start_tag *tag, frame *own)
{
    const char *format_name = read_attributes(state, tag, "format", own);
    own->value->kind = NODE_MAP;
    own->shape = state->shape_for(state->context, format_name);
    if (format_name)
        map_put(own->value, "format", text_new(state->job->arena, format_name))->at = tag->at;
    state->root = own->value;
}

static void add_item(builder *state, const xml_start_tag *tag, frame *parent, frame *own)
{
    const shape *shape = parent->shape;
    bool is_table = shape->kind == SHAPE_TABLE;
    const char *name = shape->kind == SHAPE_VALUE ? XML_VALUE_ITEM : shape->name;
    const char *key = read_attributes(state, tag, is_table ? "key" : NULL, own);
    own->shape = shape->kind == SHAPE_VALUE ? shape : shape->item;
    parent->value->kind = is_table ? NODE_MAP : NODE_LIST;
    if (!same_key_loosely(tag->name, name))
        node_error(state->job, own->value, "unknown element <%s>; did you mean <%s>?", tag->name,
                   name);
    else if (is_table && !key)
        node_error(state->job, own->value, "<%s> lacks its attribute key=\"...\"; add it", name);
    else
        map_put(parent->value, key, own->value);
}

static void add_keyed(builder *state, const xml_start_tag *tag, frame *parent, frame *own)
{
    arena *arena = state->job->arena;
    const shape *shape = parent->shape;
    node *map = parent->value;
    if (has_kind(shape, SHAPE_LIST)) {
        map->kind = NODE_LIST;
        map = list_add(map, map_new(arena));
        map->at = tag->at;
        shape = shape->item;
    }
    read_attributes(state, tag, NULL, own);
    const field *known = shape && shape->fields ? shape_find_field(shape, tag->name) : NULL;
    own->shape = known ? known->shape : NULL;
    map->kind = NODE_MAP;
    map_put(map, known ? known->key : arena_text(arena, span_of_text(tag->name)), own->value);
}

static void on_start(void *context, const xml_start_tag *tag)
{
    builder *state = context;
    frame *own = &state->frames[state->depth++];
    *own = (frame){node_new(state->job->arena, NODE_EMPTY)};
    own->value->at = own->value->key_at = tag->at;
    if (state->depth == 1) {
        start_root(state, tag, own);
        return;
    }
    frame *parent = own - 1;
    own->keeps_space = parent->keeps_space || text_equal(tag->name, "exact");
    drop_text_between_elements(state, parent);
    if (has_kind(parent->shape, SHAPE_VALUE) || has_kind(parent->shape, SHAPE_TABLE) ||
        (has_kind(parent->shape, SHAPE_LIST) && parent->shape->item->kind != SHAPE_CHOICE))
        add_item(state, tag, parent, own);
    else
        add_keyed(state, tag, parent, own);
}

/* Whether the text starts and ends with a line break. Editors and .NET indent an element's text
 * that way, even an empty one. */
static bool is_on_its_own_line(span text)
{
    size_t end = text.size;
    while (end && (text.data[end - 1] == ' ' || text.data[end - 1] == '\t'))
        end--;
    return end && text.data[0] == '\n' && text.data[end - 1] == '\n';
}

static char *with_carriage_returns(arena *arena, span text)
{
    char *copy = arena_text(arena, text);
    char *kept = strstr(copy, XML_CARRIAGE_RETURN);
    for (const char *rest = kept; rest; kept++) {
        bool is_escape = strncmp(rest, XML_CARRIAGE_RETURN, strlen(XML_CARRIAGE_RETURN)) == 0;
        *kept = (char)(is_escape ? '\r' : *rest);
        rest = *rest ? rest + (is_escape ? strlen(XML_CARRIAGE_RETURN) : 1) : NULL;
    }
    return copy;
}

static void on_end(void *context)
{
    builder *state = context;
    frame *own = &state->frames[--state->depth];
    if (own->value->kind != NODE_EMPTY) {
        drop_text_between_elements(state, own);
        return;
    }
    span text = writer_bytes(&state->text);
    state->text.size = 0;
    if ((!has_kind(own->shape, SHAPE_TEXT) && !has_kind(own->shape, SHAPE_VALUE)) ||
        (!own->keeps_space && is_on_its_own_line(text)))
        text = trimmed(text);
    if (!text.size && (!own->shape || own->shape->kind >= SHAPE_LIST)) {
        own->value->kind = has_kind(own->shape, SHAPE_LIST) ? NODE_LIST : NODE_EMPTY;
        return;
    }
    node_set_text(own->value, with_carriage_returns(state->job->arena, text));
    if (has_kind(own->shape, SHAPE_VALUE) && !own->is_marked_text &&
        value_looks_typed(own->value->text))
        own->value->flags = NODE_UNQUOTED;
}

static void on_text(void *context, span piece)
{
    write_bytes(&((builder *)context)->text, piece);
}

node *xml_read(job *job, span utf8, shape_source *shape_for, const void *context)
{
    static const xml_handlers handlers = {on_start, on_end, on_text};
    builder *state = NEW(job->arena, builder);
    state->job = job;
    state->shape_for = shape_for;
    state->context = context;
    state->text = writer_in(job->arena);
    return xml_parse(job, utf8, &handlers, state) ? state->root : NULL;
}
