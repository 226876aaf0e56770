#include "formats/rpmsg/flaws.h"

#include "base/unicode.h"
#include "formats/rpmsg/attachments.h"
#include "formats/rpmsg/cipher.h"
#include "formats/rpmsg/content.h"
#include "formats/rpmsg/data_spaces.h"

enum {
    LONGEST_STRING = 255
};

void review_envelope(review *review, const node *document)
{
    const node *encrypted = map_get(document, "encrypted");
    const node *size = map_get(encrypted, "size");
    size_t stored = map_bytes(encrypted, "data").size;
    if ((uint64_t)node_integer(size, 0) > stored || stored % CIPHER_BLOCK)
        review_report(review, (flaw){encrypted, "ciphertext", size},
                      "`data` has %zu bytes, but ciphertext comes in blocks of 16 and is no "
                      "shorter than `size`; put back what was decoded",
                      stored);
    const node *licence = map_get(document, "licence");
    if (licence && !node_count(map_get(licence, "xrml")) && !map_bytes(licence, "data").size)
        review_report(review, (flaw){licence, "empty licence"},
                      "nobody can open a message with an empty licence; add its `xrml`");
    review_data_spaces(review, map_get(document, "data-spaces"));
}

static void review_body(review *review, const node *document)
{
    static const char *const keys[] = {"body", "body-as-html"};
    int64_t codepage = map_integer(document, "body-codepage", UTF8_CODEPAGE);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const node *text = map_get(map_get(document, keys[i]), "text");
        if (codepage != UTF8_CODEPAGE && !is_ascii(span_of_text(node_text(text, ""))))
            review_report(review, (flaw){text, keys[i], text},
                          "`text` is stored as UTF-8, but `body-codepage` says %lld; write `ansi` "
                          "for `text`, or set `body-codepage: 65001`",
                          (long long)codepage);
    }
    const node *format = map_get(document, "body-format");
    if (body_format(document) < BODY_TEXT || body_format(document) > BODY_RTF)
        review_report(review, (flaw){format, "body-format", format},
                      "there is no such `body-format`; use text, html or rtf");
    const node *info = map_get(document, "storage-info");
    if (info && !span_equal(node_bytes(info), USUAL_STORAGE_INFO))
        review_report(review, (flaw){info, "storage-info", info},
                      "`storage-info` must have the specified bytes; delete it to get those");
    EACH (range, map_get(document, "protected-ranges"))
        if (map_integer(range, "first", 0) > map_integer(range, "last", 0))
            review_report(review, (flaw){range, "range", range},
                          "this range ends before it starts; swap `first` and `last`");
}

/* Returns what is wrong with the attachment's kind and content, or NULL. */
static const char *kind_fault(const node *attachment, int64_t format)
{
    int64_t kind = attachment_kind(attachment);
    const node *message = map_get(attachment, "message");
    if (kind != KIND_FILE && kind != KIND_MESSAGE && kind != KIND_OLE)
        return "a protected message allows no such `kind`; use file, message or ole";
    if (message && kind != KIND_MESSAGE)
        return "an attachment with `message` needs `kind: message`";
    if (kind == KIND_MESSAGE && (!message || map_get(attachment, "data")))
        return "`kind: message` takes `message` and no `data`; for a file, write `kind: file`";
    if (kind == KIND_OLE && format != BODY_RTF)
        return "`kind: ole` is only for `body-format: rtf`; attach a file instead";
    if (kind == KIND_OLE && !map_get(attachment, "streams") && !map_get(attachment, "storages"))
        return "this OLE object is empty; add its `streams`";
    return NULL;
}

static bool has_properties(const node *message)
{
    EACH (stream, map_get(message, "streams"))
        if (text_equal_any_case(stream->key, "__properties_version1.0"))
            return true;
    return false;
}

static void review_placement(review *review, const node *attachment)
{
    const node *placement = map_get(attachment, "placement");
    int64_t kind = attachment_kind(attachment);
    int64_t object = usual_object_flag(kind);
    int64_t aspect = usual_aspect(kind);
    if (!(map_integer(placement, "flags", object) & object) ||
        map_integer(placement, "aspect", aspect) != aspect)
        review_report(review, (flaw){placement, "placement", placement},
                      "this kind of attachment needs `flags: %d` and `aspect: %d`", (int)object,
                      (int)aspect);
}

/* Each name is stored twice: as UTF-16, and in 8 bits. */
static void review_names(review *review, const node *attachment, codepage *codepage)
{
    static const char *const keys[] = {"filename",  "display-name", "short-filename",
                                       "extension", "path",         "short-path"};
    arena *arena = review->job->arena;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const node *name = map_get(attachment, keys[i]);
        if (!name)
            continue;
        const node *copy = map_get(attachment, arena_printf(arena, "ansi-%s", keys[i]));
        writer bytes = writer_in(arena);
        bool fits = !write_8bit(codepage, &bytes, name->text);
        if (!fits && !copy)
            review_report(review, (flaw){name, "narrowed", name},
                          "code page %d cannot hold this name, so its 8-bit copy gets question "
                          "marks; set `codepage` to one that can, or add `ansi-%s`",
                          codepage->number, keys[i]);
        else if (fits && copy && !text_equal(copy->text, name->text))
            review_report(review, (flaw){copy, "other copy", name},
                          "`%s` must be the same as `%s`; delete it", copy->key, keys[i]);
    }
    EACH (value, attachment)
        if (node_is(value, NODE_TEXT) &&
            utf8_count_characters(span_of_text(value->text)) > LONGEST_STRING)
            review_report(review, (flaw){value, "long", value},
                          "`%s` is limited to 255 characters; shorten it", value->key);
}

static void review_attachment(review *review, const node *attachment, int64_t format)
{
    arena *arena = review->job->arena;
    const node *name = map_get(attachment, "filename");
    const char *fault = kind_fault(attachment, format);
    if (fault) {
        const char *topic =
            arena_printf(arena, "kind %lld", (long long)attachment_kind(attachment));
        review_report(review, (flaw){attachment, topic, name}, "%s", fault);
    }
    const node *message = map_get(attachment, "message");
    if (message && !has_properties(message))
        review_report(
            review, (flaw){message, "no properties", name},
            "this is no message without the stream `__properties_version1.0`; copy the "
            "`streams` and `storages` that `decode --from compound` shows of a .msg file");
    const node *version = map_get(attachment, "version");
    if (node_integer(version, DESCRIPTION_VERSION) != DESCRIPTION_VERSION)
        review_report(review, (flaw){version, "version", version},
                      "`version` must be %d; delete it", DESCRIPTION_VERSION);
    if (map_boolean(attachment, "inline", false) && format != BODY_HTML)
        review_report(review, (flaw){map_get(attachment, "inline"), "inline", name},
                      "`inline` is only for `body-format: html`; delete it");
    review_placement(review, attachment);
}

void review_content(review *review, const node *document)
{
    review_body(review, document);
    EACH (attachment, map_get(document, "attachments")) {
        review_attachment(review, attachment, body_format(document));
        review_names(review, attachment, &review->codepage);
    }
}
