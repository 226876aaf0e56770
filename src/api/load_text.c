#include "api/load_text.h"

#include "base/source.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "base/xml.h"
#include "formats/autocomplete/csv.h"
#include "formats/rule_tests/rule_tests.h"

static const char *read_asset(void *owner, const char *name, span *bytes)
{
    call *call = owner;
    job *job = &call->job;
    const oltext_assets *assets = call->options.assets;
    oltext_input content = {0};
    const char *problem = assets->read(assets->context, name, &content);
    call->asset_bytes += problem ? 0 : content.size;
    if (call->asset_bytes > OLTEXT_MAX_INPUT)
        problem = "the assets together are larger than the limit of 256 MB";
    if (problem)
        return arena_printf(job->arena, "cannot read this asset: %s", problem);
    *bytes = arena_bytes(job->arena, span_of(content.data, content.size));
    return NULL;
}

static const format *format_of_text(call *call, node *document)
{
    job *job = &call->job;
    const format *asked = asked_format(call);
    const node *named = NULL;
    EACH (part, document->kind == NODE_MAP ? document : NULL)
        if (!named && same_key_loosely(part->key, "format"))
            named = part;
    if (!named && asked && document->kind == NODE_MAP) {
        map_put_text(job->arena, document, "format", asked->name);
        return asked;
    }
    if (document->count == 1 && map_get(document->first, "format") && document->kind == NODE_LIST) {
        node_error(job, document,
                   "the text is inside a list; delete the [ ] or the dash around it");
        return NULL;
    }
    if (!named) {
        node_error(job, document,
                   "this is not oltext's text, or it lacks the key `format`; start "
                   "it with a line such as `format: rules`, or give a CSV file a column of e-mail "
                   "addresses");
        return NULL;
    }
    const char *name = node_text(named, "");
    const format *format = text_format_named(name);
    if (format == &rule_tests_format && !call->takes_tests) {
        node_error(job, named,
                   "these are tests of rules, which only `oltext test RULES FILE` takes");
        return NULL;
    }
    if (!format)
        node_error(job, named, "unknown format '%s'; %s", text_excerpt(job->arena, name),
                   edit_distance(name, rule_tests_format.name) <= 2
                       ? "did you mean `rule-tests`?"
                       : format_suggestion(job->arena, name));
    else if (asked && asked != format)
        node_error(job, named, "the text is `%s`, but --from says `%s`; leave --from out",
                   format->name, asked->name);
    return format;
}

static const shape *shape_of_format(const void *asked_name, const char *name)
{
    const format *format = name || asked_name ? text_format_named(name ? name : asked_name) : NULL;
    return format ? format->shape : NULL;
}

static bool has_format_line(span utf8)
{
    for (size_t at = 0; at < utf8.size; at++)
        if ((at == 0 || utf8.data[at - 1] == '\n') &&
            span_starts_with(span_from(utf8, at), LITERAL("format:")))
            return true;
    return false;
}

/* This spares oltext's own texts the search for a table. */
static bool may_be_csv(span utf8)
{
    /* In an export, a line of a contact's notes may start with "format:". */
    span first = source_line(utf8, 1);
    bool starts_with_cells = first.size && first.data[0] != '#' &&
                             memchr(first.data, ',', first.size) &&
                             !memchr(first.data, ':', first.size);
    return starts_with_cells || !has_format_line(utf8);
}

/* Pasting can leave blank lines before the XML declaration, which XML forbids. The encoding is
 * known by now, so such a declaration is overwritten with spaces, which keeps all positions. */
static span without_late_declaration(arena *arena, span xml)
{
    size_t at = 0;
    while (at < xml.size && xml.data[at] <= ' ')
        at++;
    if (at == 0 || !span_starts_with(span_from(xml, at), LITERAL("<?xml ")))
        return xml;
    char *copy = arena_text(arena, xml);
    const char *end = strstr(copy + at, "?>");
    for (char *c = copy + at; end && c < end + 2; c++)
        if (*c != '\n')
            *c = ' ';
    return span_of(copy, xml.size);
}

static node *read_tree(call *call, span bytes, syntax *written_in)
{
    job *job = &call->job;
    span utf8;
    if (!source_to_utf8(job, bytes, call->options.codepage, &utf8))
        return NULL;
    /* Only a text with a byte-order mark is checked, as PowerShell adds one. In any other, garbled
     * accents may come from Outlook's own file. */
    if (source_detect_encoding(bytes).mark_size)
        source_warn_of_garbling(job, utf8);
    *written_in = text_detect(utf8);
    address_table table;
    if (*written_in == SYNTAX_YAML && may_be_csv(utf8) &&
        autocomplete_csv_find(job, utf8, &table)) {
        *written_in = SYNTAX_CSV;
        return source_check_conflicts(job, utf8) ? autocomplete_csv_read(job, &table) : NULL;
    }
    if (*written_in == SYNTAX_XML && !span_equal(xml_root_name(utf8), LITERAL(XML_ROOT))) {
        job_error(job,
                  "this XML is not oltext's, whose root element is <" XML_ROOT " format=\"...\">");
        return NULL;
    }
    if (*written_in == SYNTAX_XML)
        utf8 = without_late_declaration(job->arena, utf8);
    node *tree = text_read(job, utf8, *written_in, shape_of_format, call->options.from);
    if (!tree && *written_in == SYNTAX_YAML && !has_format_line(utf8) &&
        strpbrk(arena_text(job->arena, source_line(utf8, 1)), ",;"))
        job_note(job, "to be read as CSV, it needs a column of e-mail addresses");
    return tree;
}

loaded load_text(call *call, span bytes)
{
    loaded text = {.bytes = bytes, .name = call->job.file};
    node *document = read_tree(call, bytes, &text.written_in);
    text.format = document ? format_of_text(call, document) : NULL;
    if (text.format) {
        bool has_assets = call->options.assets && call->options.assets->read;
        asset_source assets = {read_asset, call};
        shape_conform_with_assets(&call->job, has_assets ? &assets : NULL, document,
                                  text.format->shape);
        map_set(document, "format", text_new(call->job.arena, text.format->name));
        text.document = document;
    }
    return text;
}

bool is_our_text(call *call, span bytes)
{
    job *job = &call->job;
    job_state mark = job_mark(job);
    syntax unused;
    bool is_ours = source_is_text(bytes) && map_get(read_tree(call, bytes, &unused), "format");
    job_rewind(job, mark);
    return is_ours;
}
