#include "formats/message/payloads.h"

#include "formats/message/codec.h"

typedef struct payload {
    const char *key;
    uint32_t tag;
    const format *format;
} payload;

#define PAYLOAD_ROW(key, tag, stem, help) {key, tag, &stem##_format},
static const payload message_payloads[] = {MESSAGE_PAYLOADS(PAYLOAD_ROW){0}};
static const payload attachment_payloads[] = {ATTACHMENT_PAYLOADS(PAYLOAD_ROW){0}};

static const payload *payloads_of(const object *owner)
{
    static const payload none = {0};
    return is_message(owner)                  ? message_payloads
           : owner->kind == OBJECT_ATTACHMENT ? attachment_payloads
                                              : &none;
}

/* A payload uses the code page of its message. It does not inherit the `strings` option: a view's
 * strings come from another property of the message. */
static format_options payload_options(const object *owner, const named_bytes *strings)
{
    format_options options = owner->context->options;
    options.codepage = owner->context->codepage.number;
    options.strings = strings;
    return options;
}

static uint32_t strings_tag(const node *view)
{
    return make_tag(ID_VIEW_STRINGS,
                    string_type(text_equal(map_text(view, "strings", ""), "utf-16")));
}

static node *decode_payload(job *job, const object *owner, const format *format, span bytes)
{
    entry *strings = NULL;
    if (format->has_strings) {
        strings = object_find(owner, make_tag(ID_VIEW_STRINGS, PT_UNICODE));
        strings = strings ? strings : object_find(owner, make_tag(ID_VIEW_STRINGS, PT_STRING8));
        if (!strings || strings->raw)
            return NULL;
    } else if (format->detect && !format_matches(job, format, bytes)) {
        return NULL;
    }
    named_bytes file = {job->file, strings ? strings->data : NO_BYTES};
    job_state mark = job_mark(job);
    format_options options = payload_options(owner, strings ? &file : NULL);
    node *document = format_decode(job, format, &options, bytes);
    /* Drop the payload's diagnostics, whose offsets would be mistaken for offsets in the file. */
    job_rewind(job, mark);
    if (!document || (strings && strings->tag != strings_tag(document)))
        return NULL;
    if (strings)
        strings->shown = true;
    return document;
}

void payloads_decode(name_map *names, object *owner, node *text)
{
    for (const payload *row = payloads_of(owner); row->key; row++) {
        entry *value = object_find(owner, row->tag);
        if (value && !value->shown)
            value->shown =
                map_put(text, row->key,
                        decode_payload(names->job, owner, row->format, value->data)) != NULL;
    }
    if (is_message(owner))
        use_licence_decode(names, owner, text);
}

void payloads_encode(name_map *names, const node *text, object *owner)
{
    job *job = names->job;
    for (const payload *row = payloads_of(owner); row->key; row++) {
        const node *document = map_get(text, row->key);
        if (!node_is(document, NODE_MAP))
            continue;
        const node *stated = map_get(document, "format");
        if (format_named(node_text(stated, row->format->name)) != row->format)
            node_error(job, stated, "`%s` takes `format: %s`", row->key, row->format->name);
        named_bytes file = {job->file, NO_BYTES};
        format_options options = payload_options(owner, row->format->has_strings ? &file : NULL);
        encoded output = format_encode(job, row->format, &options, document);
        object_add(owner, row->tag, output.bytes, document);
        if (output.strings.data)
            object_add(owner, strings_tag(document), output.strings, document);
    }
    use_licence_encode(names, map_get(text, "use-licence"), owner);
}

const format *message_payload_format(const char *key)
{
    const payload *row = message_payloads;
    while (row->key && !text_equal(row->key, key))
        row++;
    return row->format;
}
