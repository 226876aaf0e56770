/* Tells oltext's texts from the other YAML, JSON and XML in a repository. It does not parse, since
 * a text that has a mistake of syntax must be recognised too. */
#include "api/load_text.h"
#include "base/source.h"
#include "base/spelling.h"
#include "base/xml.h"
#include "formats/rule_tests/rule_tests.h"

static span skip(span text, const char *characters)
{
    while (text.size && text.data[0] && strchr(characters, text.data[0]))
        text = span_from(text, 1);
    return text;
}

/* Whether the text starts with the key `format`, and a value that is or resembles one of ours. */
static bool names_our_format(arena *arena, span text)
{
    text = skip(text, "\"'");
    if (text.size < 6 || !same_key_loosely(arena_text(arena, span_of(text.data, 6)), "format"))
        return false;
    text = skip(span_from(text, 6), "\"' \t");
    if (!span_starts_with(text, LITERAL(":")))
        return false;
    text = skip(span_from(text, 1), "\"' \t\r\n");
    char *name = arena_text(arena, span_of(text.data, text.size < 64 ? text.size : 64));
    name[strcspn(name, "\"',}#\r\n\t ")] = '\0';
    guess best = guess_for(name);
    for (size_t i = 0; oltext_schema_name(i); i++)
        guess_offer(&best, oltext_schema_name(i));
    return text_format_named(name) || (best.distance == 1 && strlen(name) >= 4);
}

static bool starts_like_format(span text)
{
    text = skip(text, "\"'");
    return text.size && ascii_lower((char)text.data[0]) == 'f';
}

static bool block_has_format(arena *arena, span utf8)
{
    for (size_t at = 0; at < utf8.size; at++)
        if ((at == 0 || utf8.data[at - 1] == '\n') && starts_like_format(span_from(utf8, at)) &&
            names_our_format(arena, span_from(utf8, at)))
            return true;
    return false;
}

/* For JSON, and for YAML in braces. Only a key of the outermost mapping counts. */
static bool braces_have_format(arena *arena, span utf8)
{
    int depth = 0;
    bool in_string = false;
    for (size_t at = 0; at < utf8.size; at++) {
        uint8_t byte = utf8.data[at];
        if (in_string) {
            at += byte == '\\';
            in_string = byte != '"';
            continue;
        }
        in_string = byte == '"';
        depth += (byte == '{' || byte == '[') - (byte == '}' || byte == ']');
        if (depth == 1 && (byte == '{' || byte == ',') &&
            names_our_format(arena, skip(span_from(utf8, at + 1), " \t\r\n")))
            return true;
    }
    return false;
}

bool has_own_format(job *job, span bytes)
{
    arena *arena = job->arena;
    if (!source_is_text(bytes))
        return false;
    /* After an error in the encoding, this still gives the bytes, or the part before the error. */
    job_state mark = job_mark(job);
    span utf8;
    source_to_utf8(job, bytes, 0, &utf8);
    job_rewind(job, mark);
    span root = xml_root_name(utf8);
    if (root.size)
        return span_equal(root, LITERAL(XML_ROOT));
    if (span_starts_with(skip(utf8, " \t\r\n"), LITERAL("{")))
        return braces_have_format(arena, utf8);
    return block_has_format(arena, utf8);
}

static void recognise(call *call)
{
    call->job.findings = has_own_format(&call->job, input_bytes(call, 0));
}

/* When memory runs out, yes is the safer answer: the file is then read, and that reports it. */
bool oltext_is_text(const oltext_input *input)
{
    oltext_result *result = call_run(recognise, input, 1, NULL);
    bool is_ours = oltext_result_status(result) != OLTEXT_OK;
    oltext_result_free(result);
    return is_ours;
}
