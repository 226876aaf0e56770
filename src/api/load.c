#include "api/load.h"

#include "api/foreign.h"
#include "base/source.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "base/xml.h"
#include "formats/autocomplete/csv.h"
#include "tree/assets.h"

static const format *format_of_text(call *state, node *document)
{
    job *job = &state->job;
    const format *asked = state->options.from ? format_named(state->options.from) : NULL;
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
                   "it with a line such as `format: rules`, or give a CSV file a column `address`");
        return NULL;
    }
    const char *name = node_text(named, "");
    const format *format = format_named(name);
    if (!format)
        node_error(job, named, "unknown format '%s'; %s", text_excerpt(job->arena, name),
                   format_suggestion(job->arena, name));
    else if (asked && asked != format)
        node_error(job, named, "the text is `%s`, but --from says `%s`; leave --from out",
                   format->name, asked->name);
    return format;
}

static const shape *shape_of_format(const void *asked_name, const char *name)
{
    const format *format = name || asked_name ? format_named(name ? name : asked_name) : NULL;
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

/* Pasting leaves blank lines before the declaration, which XML forbids. It has done its job by
 * now, so spaces take its place, and every position stays. */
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

static node *read_tree(call *state, span bytes, syntax *written_in)
{
    job *job = &state->job;
    span utf8;
    if (!source_to_utf8(job, bytes, &utf8))
        return NULL;
    /* PowerShell adds a mark. Text without one may hold the like from Outlook's own file. */
    if (source_detect_encoding(bytes).mark_size)
        source_warn_of_garbling(job, utf8);
    *written_in = text_detect(utf8);
    if (*written_in == SYNTAX_YAML && !has_format_line(utf8) &&
        autocomplete_csv_detect(job->arena, utf8)) {
        *written_in = SYNTAX_CSV;
        return source_check_conflicts(job, utf8) ? autocomplete_csv_read(job, utf8) : NULL;
    }
    if (*written_in == SYNTAX_XML && !span_equal(xml_root_name(utf8), LITERAL(XML_ROOT))) {
        job_error(job,
                  "this XML is not oltext's, whose root element is <" XML_ROOT " format=\"...\">");
        return NULL;
    }
    if (*written_in == SYNTAX_XML)
        utf8 = without_late_declaration(job->arena, utf8);
    node *tree = text_read(job, utf8, *written_in, shape_of_format, state->options.from);
    if (!tree && *written_in == SYNTAX_YAML && !has_format_line(utf8) &&
        strpbrk(arena_text(job->arena, source_line(utf8, 1)), ",;"))
        job_note(job, "to be read as CSV, it needs a header row with a column `address`");
    return tree;
}

loaded load_text(call *state, span bytes)
{
    loaded text = {.bytes = bytes, .name = state->job.file};
    node *document = read_tree(state, bytes, &text.written_in);
    text.format = document ? format_of_text(state, document) : NULL;
    if (text.format) {
        shape_conform(&state->job, document, text.format->shape);
        map_set(document, "format", text_new(state->job.arena, text.format->name));
        text.document = document;
    }
    return text;
}

/* Whether it reads as a mapping with the key `format`. */
static bool is_our_text(call *state, span bytes)
{
    job *job = &state->job;
    job_state mark = job_mark(job);
    syntax unused;
    bool is_ours = source_is_text(bytes) && map_get(read_tree(state, bytes, &unused), "format");
    job_rewind(job, mark);
    return is_ours;
}

static loaded load_bytes(call *state, span bytes, accepted kinds)
{
    job *job = &state->job;
    const format *detected = format_detect(job, bytes);
    const format *asked = state->options.from ? format_named(state->options.from) : NULL;
    const char *foreign = detected || (asked && !asked->detect) ? NULL : foreign_file(bytes);
    /* A format without a signature may have an empty file. */
    bool is_text = source_is_text(bytes) && (bytes.size || kinds == ONLY_TEXT);
    if (!foreign && !(asked && !asked->detect))
        foreign = redirection_damage(bytes);
    if (foreign) {
        job_error(job, "%s", foreign);
    } else if (kinds == ONLY_TEXT && detected) {
        job_error(job, "this is Outlook's own form already (%s); `decode` makes text of it",
                  detected->name);
    } else if (kinds == ONLY_TEXT && !is_text) {
        job_error(job, "this is not text; `encode` takes what `decode` wrote");
    } else if (kinds == ONLY_BINARY && !detected && is_our_text(state, bytes)) {
        job_error(job, "this is oltext's text already; `encode` makes Outlook's file of it");
    } else if (kinds != ONLY_BINARY && !detected && is_text) {
        return load_text(state, bytes);
    } else if (kinds == ONLY_BINARY && state->options.salvage) {
        const format *format = asked ? asked : detected;
        node *document = format_salvage(job, &format, bytes);
        return (loaded){format, document, SYNTAX_BINARY, bytes, job->file};
    } else if (asked || detected) {
        const struct format *format = asked ? asked : detected;
        return (loaded){format, format_decode(job, format, bytes), SYNTAX_BINARY, bytes, job->file};
    } else {
        job_report_offset(
            job, SEVERITY_ERROR, 0,
            "this is no file of Outlook's that oltext knows, or its start is damaged; "
            "if you know its format, name it with --from, or try `decode --salvage`");
    }
    return (loaded){0};
}

loaded load_input(call *state, size_t index, accepted kinds)
{
    job *job = &state->job;
    const oltext_input *input = &state->inputs[index];
    job->file = input->name ? arena_text(job->arena, span_of_text(input->name)) : NULL;
    if (input->size > OLTEXT_MAX_INPUT) {
        job_error(job, "the input is larger than the limit of 256 MB");
        return (loaded){0};
    }
    loaded result = load_bytes(state, span_of(input->data, input->size), kinds);
    if (job->strings && result.format && !result.format->has_strings)
        job_error(job, "`%s` has no file of strings; leave --strings out", result.format->name);
    if (index == 0 && result.format && result.document) {
        summary facts = result.format->summarize(result.document);
        state->summary = (oltext_summary){
            result.format->name, (oltext_syntax)result.written_in,          facts.outlook,
            facts.items,         facts.items == 1 ? facts.one : facts.many, facts.saved};
    }
    return result;
}

/* Room that is never written to costs nothing, while each doubling of a large output costs a copy
 * into fresh pages. */
static writer writer_for_output(call *state)
{
    size_t input_size = state->inputs[0].size;
    writer out = writer_in(state->job.arena);
    writer_room(&out, input_size < OLTEXT_MAX_INPUT / 4 ? 2 * input_size : OLTEXT_MAX_INPUT / 2);
    return out;
}

void emit_document(call *state, const format *format, node *document, syntax wanted)
{
    job *job = &state->job;
    int outlook = state->options.outlook;
    if (outlook && format->convert)
        format->convert(job, document, outlook);
    else if (outlook)
        job_error(job, "`%s` is the same in every Outlook; leave --outlook out", format->name);
    if (state->options.clean)
        format_clean(format, document);
    if (state->options.assets && wanted != SYNTAX_BINARY)
        assets_move_out(job, document, format->shape);
    state->output_syntax = wanted;
    if (wanted != SYNTAX_CSV) {
        writer out = writer_for_output(state);
        if (wanted == SYNTAX_BINARY)
            format_encode_into(job, format, document, &out);
        else
            text_write(&out, wanted, document, format->shape);
        state->output = writer_finish(&out);
    } else if (format == &autocomplete_format) {
        state->output = autocomplete_csv_write(job, document);
    } else {
        job_error(job, "only an autocomplete list fits in CSV; write `%s` as YAML, XML or JSON",
                  format->name);
    }
}

/* Warnings about a text are for `encode` to give. */
static span encode_quietly(job *job, const format *format, const node *document)
{
    job_state mark = job_mark(job);
    span bytes = format_encode(job, format, document);
    if (!job_failed_since(job, mark))
        job_rewind(job, mark);
    return bytes;
}

loaded load_sound(call *state, size_t index)
{
    job_state mark = job_mark(&state->job);
    loaded input = load_input(state, index, BINARY_OR_TEXT);
    if (input.document && input.written_in != SYNTAX_BINARY)
        input.bytes = encode_quietly(&state->job, input.format, input.document);
    if (job_failed_since(&state->job, mark))
        input.document = NULL;
    return input;
}

static bool holds_text(span strings)
{
    for (size_t i = 0; i < strings.size; i++)
        if (strings.data[i] && strings.data[i] != '\n')
            return true;
    return false;
}

/* The second file of a document that encodes, or NULL when that would say nothing. */
static const named_bytes *strings_of(job *job, const format *format, const node *document)
{
    if (!format->has_strings)
        return NULL;
    struct job trial;
    job_init(&trial, job->arena);
    trial.asked_codepage = job->asked_codepage;
    trial.strings = &(named_bytes){0};
    format_encode(&trial, format, document);
    const named_bytes *strings = job_file(&trial, STRINGS_FILE);
    return strings && holds_text(strings->bytes) ? strings : NULL;
}

node *decode_again(job *job, const format *format, const node *document, span bytes)
{
    int asked_codepage = job->asked_codepage;
    const named_bytes *given_strings = job->strings;
    job_state mark = job_mark(job);
    job->strings = strings_of(job, format, document);
    job->asked_codepage = job->codepage;
    node *again = format_decode(job, format, bytes);
    job->asked_codepage = asked_codepage;
    job->strings = given_strings;
    if (again)
        job_rewind(job, mark);
    return again;
}

loaded load_canonical(call *state, size_t index)
{
    loaded input = load_sound(state, index);
    if (input.format && input.document && input.written_in != SYNTAX_BINARY)
        input.document = decode_again(&state->job, input.format, input.document, input.bytes);
    return input;
}

void emit_changed(call *state, const loaded *like, node *document)
{
    syntax wanted = state->options.syntax ? (syntax)state->options.syntax : like->written_in;
    shape_conform(&state->job, document, like->format->shape);
    if (wanted != SYNTAX_BINARY)
        encode_quietly(&state->job, like->format, document);
    if (!state->job.errors)
        emit_document(state, like->format, document, wanted);
}
