#include "base/source.h"
#include "base/unicode.h"
#include "text/yaml_text.h"

#include <yaml.h>

/* These limit the total size to which the aliases of a document may expand. */
enum {
    MAX_ALIAS_NODES = 1000 * 1000,
    MAX_ALIAS_BYTES = 64 * 1024 * 1024
};

enum {
    SHORTEST_FOLDED_LINE = 70
};

typedef struct anchor {
    const node *value;
    const char *name;
    bool used;
} anchor;

typedef struct parser {
    yaml_parser_t yaml;
    yaml_event_t event;
    job *job;
    span source;
    lookup anchors;
    VECTOR(anchor *) anchored_text;
    size_t alias_nodes, alias_bytes;
    bool failed;
    bool has_hash; /* anywhere in the source */
    size_t offset; /* of `place`, for looking at what follows a scalar */
    position place;
} parser;

static void release_parser(void *object)
{
    parser *in = object;
    yaml_event_delete(&in->event);
    yaml_parser_delete(&in->yaml);
}

static position position_of(yaml_mark_t mark)
{
    return (position){(uint32_t)mark.line + 1, (uint32_t)mark.column + 1};
}

static node *fail(parser *in, position at, const char *text)
{
    if (!in->failed)
        job_report(in->job, SEVERITY_ERROR, at, "%s", text);
    in->failed = true;
    return NULL;
}

static const char *advice_for(const parser *in, position at)
{
    const char *line = arena_text(in->job->arena, source_line(in->source, at.line));
    const char *problem = in->yaml.problem;
    const char *context = in->yaml.context ? in->yaml.context : "";
    if (memchr(line, '\t', strspn(line, " \t-")))
        return "this line is indented with a tab, and YAML takes only spaces";
    if (text_starts_any_case(line, "```"))
        return "this line is a Markdown fence, so delete it and the closing one";
    if (strstr(line, "\xE2\x80\x9C") || strstr(line, "\xE2\x80\x98"))
        return "curly quotes do not quote, so type straight ones";
    if (strstr(line, "\xC2\xA0"))
        return "this line has a no-break space, so retype its spaces";
    const char *before = arena_text(in->job->arena, source_line(in->source, at.line - 1));
    if (at.line > 1 && strstr(before, "\xC2\xA0"))
        return "the line before has a no-break space, so retype its spaces";
    if (strstr(line, "\" <"))
        return "put single quotes around the whole of \"Name\" <address>";
    if (strstr(problem, "escape") || strstr(problem, "hexdecimal"))
        return "a backslash has a meaning in double quotes, so put a path in single quotes";
    if (strstr(context, "quoted scalar"))
        return "a closing quote is missing";
    if (strstr(problem, "mapping values"))
        return "quote text that has a colon in it, or check the indentation";
    if (strstr(context, "flow"))
        return "a bracket or comma is missing, or some text needs quotes";
    return "check the indentation, and quote text that starts with one of * & ! % @ ` [ { | >";
}

static void report_syntax_error(parser *in)
{
    if (in->yaml.error == YAML_MEMORY_ERROR || !in->yaml.problem)
        arena_exhausted(in->job->arena);
    if (in->yaml.error == YAML_READER_ERROR) {
        fail(
            in, source_position(in->source, in->yaml.problem_offset),
            in->yaml.problem_value == 0
                ? "from here on the file is UTF-16, as PowerShell's >> appends it; "
                  "retype this part, and save all as UTF-8"
                : "YAML does not allow this control character; delete it, or write it as {U+XXXX}");
        return;
    }
    /* For an unclosed quote or bracket, the place where it was opened helps more than the place
     * where the parser noticed it. */
    bool unclosed = in->yaml.context &&
                    (strstr(in->yaml.problem, "end of stream") ||
                     strstr(in->yaml.context, "simple key") || strstr(in->yaml.context, "flow"));
    position at = position_of(unclosed ? in->yaml.context_mark : in->yaml.problem_mark);
    fail(in, at,
         arena_printf(in->job->arena, "not valid YAML (%s); %s", in->yaml.problem,
                      advice_for(in, at)));
}

static bool advance(parser *in)
{
    if (in->failed)
        return false;
    yaml_event_delete(&in->event);
    if (!yaml_parser_parse(&in->yaml, &in->event))
        report_syntax_error(in);
    return !in->failed;
}

static bool charge_alias(parser *in, const node *value, int depth)
{
    in->alias_bytes += (value->kind == NODE_TEXT ? value->size : 0);
    in->alias_bytes += value->key ? strlen(value->key) : 0;
    if (++in->alias_nodes > MAX_ALIAS_NODES || in->alias_bytes > MAX_ALIAS_BYTES ||
        depth > MAX_DEPTH)
        return false;
    EACH (child, value)
        if (!charge_alias(in, child, depth + 1))
            return false;
    return true;
}

static node *read_alias(parser *in, position at, int depth)
{
    const char *name = (const char *)in->event.data.alias.anchor;
    anchor *found = lookup_get_text(&in->anchors, name);
    if (!found) {
        job_report(in->job, SEVERITY_ERROR, at,
                   "*%s refers to no earlier anchor; quote text that starts with *", name);
        node *missing = node_new(in->job->arena, NODE_EMPTY);
        missing->flags = NODE_FAULTY;
        return missing;
    }
    found->used = true;
    if (!charge_alias(in, found->value, depth))
        return fail(in, at,
                    "aliases expand past the limit of a million values, 64 MB or 200 levels; "
                    "use fewer of them");
    node *copy = node_copy(in->job->arena, found->value);
    copy->key = NULL;
    return copy;
}

/* Returns the source from `at` on. It only scans forward, so `at` must never go back between
 * calls. */
static span source_at(parser *in, position at)
{
    const uint8_t *text = in->source.data;
    for (; in->offset < in->source.size; in->offset++) {
        uint8_t byte = text[in->offset];
        if ((byte & 0xC0) == 0x80)
            continue;
        if (in->place.line > at.line ||
            (in->place.line == at.line && in->place.column >= at.column))
            break;
        in->place = byte == '\n' ? (position){in->place.line + 1, 1}
                                 : (position){in->place.line, in->place.column + 1};
    }
    return span_from(in->source, in->offset);
}

static bool is_before_hash(parser *in)
{
    span rest = in->has_hash ? source_at(in, position_of(in->event.end_mark)) : NO_BYTES;
    size_t blanks = 0;
    while (blanks < rest.size && (rest.data[blanks] == ' ' || rest.data[blanks] == '\t'))
        blanks++;
    if (!blanks || blanks + 1 >= rest.size || rest.data[blanks] != '#')
        return false;
    /* After several blanks a # is taken for an aligned comment, unless a digit follows it. */
    uint8_t next = rest.data[blanks + 1];
    return blanks == 1 ? next > ' ' && next != '#' : next >= '0' && next <= '9';
}

/* Warns of unquoted text that continues on the next line by mistake. Tools fold only text that is
 * too long for one line, so short folded text is suspect. */
static void warn_of_folding(parser *in, const node *scalar)
{
    const yaml_event_t *event = &in->event;
    if (event->end_mark.line > event->start_mark.line &&
        (strstr(scalar->text, " - ") ||
         event->start_mark.column + scalar->size < SHORTEST_FOLDED_LINE))
        job_report(
            in->job, SEVERITY_WARNING, position_of(event->start_mark),
            "the next line continues this text; if it is an item of its own, start each with "
            "a dash, and line up the dashes");
}

static node *read_scalar(parser *in)
{
    const yaml_event_t *event = &in->event;
    span value = span_of(event->data.scalar.value, event->data.scalar.length);
    const char *tag = (const char *)event->data.scalar.tag;
    bool is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    bool unquoted = tag ? !text_equal(tag, YAML_STR_TAG) && !text_equal(tag, "!") : is_plain;
    if (is_plain && text_equal(tag, "!"))
        job_report(in->job, SEVERITY_WARNING, position_of(event->start_mark),
                   "the ! is read as a YAML tag, not as text; quote text that starts with !");
    if (unquoted && !value.size)
        return node_new(in->job->arena, NODE_EMPTY);
    node *scalar = text_new(in->job->arena, text_from_parsed(in->job->arena, value));
    if (unquoted) {
        scalar->flags = NODE_UNQUOTED | (is_before_hash(in) ? NODE_BEFORE_HASH : 0);
        warn_of_folding(in, scalar);
    }
    return scalar;
}

static node *read_value(parser *in, int depth);

static node *read_list(parser *in, int depth)
{
    node *list = list_new(in->job->arena);
    while (advance(in) && in->event.type != YAML_SEQUENCE_END_EVENT)
        list_add(list, read_value(in, depth + 1));
    return list;
}

/* The map's own keys win, then those of the earlier source. */
static void merge_keys(parser *in, node *map, const node *sources)
{
    lookup present = map_lookup(in->job->arena, map);
    EACH (source, sources) {
        if (source->kind != NODE_MAP) {
            node_error(in->job, source,
                       "`<<` takes a mapping or a list of them; quote it if it "
                       "is meant as a name");
            continue;
        }
        for (node *child = node_take_children(source), *next; child; child = next) {
            next = child->next;
            if (lookup_add(&present, span_of_text(child->key)))
                list_add(map, child);
        }
    }
}

static node *read_map(parser *in, int depth)
{
    arena *arena = in->job->arena;
    node *map = map_new(arena);
    node merged = {.kind = NODE_LIST};
    while (advance(in) && in->event.type != YAML_MAPPING_END_EVENT) {
        position key_at = position_of(in->event.start_mark);
        const char *key = NULL;
        bool merges = false;
        if (in->event.type == YAML_SCALAR_EVENT && !in->event.data.scalar.anchor) {
            key = text_from_parsed(
                arena, span_of(in->event.data.scalar.value, in->event.data.scalar.length));
            merges = text_equal(key, "<<") && in->event.data.scalar.plain_implicit;
        } else {
            key = node_text(read_value(in, depth + 1), NULL);
        }
        if (!key)
            return fail(in, key_at, "a key must be text; quote one that starts with [ or {");
        node *value = advance(in) ? read_value(in, depth + 1) : NULL;
        if (!value)
            return NULL;
        value->key_at = key_at;
        if (!merges) {
            map_put(map, key, value);
            continue;
        }
        for (node *source = value->kind == NODE_LIST ? value->first : value, *next; source;
             source = next) {
            next = source->next;
            list_add(&merged, source);
        }
    }
    if (merged.count)
        merge_keys(in, map, &merged);
    return map;
}

static void remember_anchor(parser *in, const char *name, const node *value)
{
    anchor *added = NEW(in->job->arena, anchor);
    /* The anchor keeps a copy, since a `<<` merge takes the children out of the original. */
    node *kept = node_copy(in->job->arena, value);
    *added = (anchor){kept, name, false};
    *lookup_place_text(&in->anchors, name) = added;
    if (value->kind == NODE_TEXT)
        *PUSH(&in->anchored_text) = added;
}

static node *read_value(parser *in, int depth)
{
    const yaml_event_t *event = &in->event;
    position at = position_of(event->start_mark);
    if (depth > MAX_DEPTH)
        return fail(in, at, "this is nested deeper than the limit of 200 levels");
    if (event->type == YAML_ALIAS_EVENT) {
        node *copy = read_alias(in, at, depth);
        if (copy)
            copy->at = at;
        return copy;
    }
    /* Scalars, sequences and mappings all begin with these two members. */
    const char *name = (const char *)event->data.scalar.anchor;
    const char *tag = (const char *)event->data.scalar.tag;
    name = arena_text_or_null(in->job->arena, name);
    bool foreign_tag =
        tag && ((!text_starts_any_case(tag, "tag:yaml.org,2002:") && !text_equal(tag, "!")) ||
                text_equal(tag, "tag:yaml.org,2002:binary"));
    if (foreign_tag)
        job_report(in->job, SEVERITY_ERROR, at,
                   "the YAML tag %s means nothing here; quote text that starts with !",
                   text_from_parsed(in->job->arena, span_of_text(tag)));

    node *value = event->type == YAML_SCALAR_EVENT           ? read_scalar(in)
                  : event->type == YAML_SEQUENCE_START_EVENT ? read_list(in, depth)
                                                             : read_map(in, depth);
    if (in->failed || !value)
        return NULL;
    if (foreign_tag)
        *value = (node){.kind = NODE_EMPTY, .flags = NODE_FAULTY};
    value->at = at;
    if (name && !charge_alias(in, value, depth))
        return fail(in, at, "anchors hold more than the limit of a million values or 64 MB");
    if (name)
        remember_anchor(in, name, value);
    return value;
}

/* YAML reads the first word of "&more words" as an anchor, so it would be lost without this
 * warning. */
static void warn_of_unused_anchors(parser *in)
{
    for (size_t i = 0; i < in->anchored_text.count; i++) {
        const anchor *defined = in->anchored_text.items[i];
        if (!defined->used)
            node_warning(in->job, defined->value,
                         "&%s is read as an anchor, not as text; quote text that starts with &",
                         defined->name);
    }
}

node *yaml_read(job *job, span utf8)
{
    parser *in = NEW(job->arena, parser);
    in->job = job;
    in->source = utf8;
    in->has_hash = utf8.size && memchr(utf8.data, '#', utf8.size);
    in->place = (position){1, 1};
    in->anchors = lookup_in(job->arena);
    in->anchored_text.arena = job->arena;
    arena_defer(job->arena, release_parser, in);
    if (!yaml_parser_initialize(&in->yaml))
        arena_exhausted(job->arena);
    yaml_parser_set_input_string(&in->yaml, utf8.size ? utf8.data : (const uint8_t *)"", utf8.size);
    yaml_parser_set_encoding(&in->yaml, YAML_UTF8_ENCODING);

    node *root = NULL;
    while (advance(in) && in->event.type != YAML_STREAM_END_EVENT) {
        if (in->event.type != YAML_DOCUMENT_START_EVENT || !advance(in))
            continue;
        node *document = read_value(in, 0);
        if (!document || document->kind == NODE_EMPTY)
            continue;
        if (root)
            fail(in, document->at, "a second document starts here; keep one in a file");
        root = document;
    }
    if (!root)
        fail(in, (position){1, 1}, "the text is empty; it should start with a line `format: ...`");
    warn_of_unused_anchors(in);
    release_parser(in);
    return in->failed ? NULL : root;
}
