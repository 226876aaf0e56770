#include "formats/rpmsg/licence.h"

#include "base/unicode.h"

static const shape pieces_shape = LIST_SHAPE("piece", &text_shape);
static const field licence_fields[] = {
    {"issuer", &text_shape, "Who issued it. Read from `xrml`, and cannot be changed."},
    {"owner", &text_shape, "Who protected the message. Read from `xrml`, and cannot be changed."},
    {"server", &text_shape,
     "Where readers ask for rights. Read from `xrml`, and cannot be changed."},
    {"xrml", &pieces_shape, "The signed text, in pieces that are joined with nothing between."},
    {"data", &base64_shape, "Instead of `xrml`, a licence that is not UTF-8."},
    {0},
};
const shape licence_shape = RECORD_SHAPE("licence", licence_fields);

/* Each fact is the text of the first `inner` element that has any, inside the first `outer`
 * element. */
static const struct {
    const char *key, *outer, *inner[3];
} facts[] = {
    {"issuer", "ISSUER", {"NAME", "ADDRESS", "ID"}},
    {"owner", "OWNER", {"NAME", "ID"}},
    {"server", "DISTRIBUTIONPOINT", {"ADDRESS"}},
};

static bool is_tag_at(span text, size_t at, const char *opening, const char *name)
{
    span rest = span_from(text, at + strlen(opening));
    size_t length = strlen(name);
    return text.data[at] == '<' && span_starts_with(span_from(text, at), span_of_text(opening)) &&
           rest.size > length && span_starts_with(rest, span_of_text(name)) &&
           (rest.data[length] == '>' || rest.data[length] <= ' ');
}

static span element_content(span text, const char *name)
{
    size_t start = 0;
    while (start < text.size && !is_tag_at(text, start, "<", name))
        start++;
    while (start < text.size && text.data[start++] != '>')
        continue;
    for (size_t end = start; end < text.size; end++)
        if (is_tag_at(text, end, "</", name))
            return span_of(text.data + start, end - start);
    return NO_BYTES;
}

static const char *as_text(arena *arena, span utf8)
{
    writer text = writer_in(arena);
    for (size_t at = 0; at < utf8.size;)
        text_append(&text, utf8_next(utf8, &at));
    return writer_text(&text);
}

static span without_entities(arena *arena, span text)
{
    static const char *const entities[] = {"&&amp;", "<&lt;", ">&gt;", "\"&quot;", "'&apos;"};
    writer plain = writer_in(arena);
    for (size_t at = 0, step = 1; at < text.size; at += step, step = 1) {
        uint8_t byte = text.data[at];
        for (size_t i = 0; i < COUNT_OF(entities); i++) {
            if (span_starts_with(span_from(text, at), span_of_text(entities[i] + 1))) {
                byte = (uint8_t)entities[i][0];
                step = strlen(entities[i] + 1);
            }
        }
        write_u8(&plain, byte);
    }
    return writer_bytes(&plain);
}

static const char *find_fact(arena *arena, span licence, size_t index)
{
    span outer = element_content(licence, facts[index].outer);
    for (size_t i = 0; i < COUNT_OF(facts[index].inner) && facts[index].inner[i]; i++) {
        span found = element_content(outer, facts[index].inner[i]);
        if (found.size && utf8_valid_length(found) == found.size)
            return as_text(arena, without_entities(arena, found));
    }
    return NULL;
}

/* Cuts the XML before each opening tag that directly follows another tag, so that each value gets a
 * line of its own. */
static node *cut_into_pieces(arena *arena, span utf8)
{
    node *pieces = list_new(arena);
    for (size_t start = 0, end = 1; end <= utf8.size; end++) {
        if (end < utf8.size && (utf8.data[end - 1] != '>' || utf8.data[end] != '<' ||
                                span_starts_with(span_from(utf8, end), LITERAL("</"))))
            continue;
        list_add(pieces, text_new(arena, as_text(arena, span_of(utf8.data + start, end - start))));
        start = end;
    }
    return pieces;
}

node *licence_to_text(arena *arena, span bytes)
{
    node *licence = map_new(arena);
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        map_put_text(arena, licence, facts[i].key, find_fact(arena, bytes, i));
    if (utf8_valid_length(bytes) == bytes.size)
        map_put(licence, "xrml", cut_into_pieces(arena, bytes));
    else
        map_put_bytes(arena, licence, "data", bytes);
    return licence;
}

span licence_from_text(job *job, const node *licence)
{
    writer out = writer_in(job->arena);
    if (map_get(licence, "xrml") && map_get(licence, "data"))
        node_error(job, licence, "a licence has `xrml` or `data`; keep one");
    write_bytes(&out, map_bytes(licence, "data"));
    EACH (piece, map_get(licence, "xrml"))
        for (const char *text = node_text(piece, ""); *text;)
            write_utf8(&out, text_next(&text));
    span bytes = writer_finish(&out);
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const node *stated = map_get(licence, facts[i].key);
        if (stated && !text_equal(node_text(stated, ""), find_fact(job->arena, bytes, i)))
            node_error(job, stated,
                       "`%s` only shows what the signed licence says, and now differs from it; "
                       "put it back, or delete the key",
                       facts[i].key);
    }
    return bytes;
}
