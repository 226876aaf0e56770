#include "formats/rpmsg/attachments.h"

#include "base/unicode.h"

#define LIST "Attachment List"
#define INFO LIST "/Attachment Info"
#define MARKER "{U+0003}MailAttachment"
#define DESCRIPTION "AttachDesc"
#define ICON "AttachPres"
#define CONTENTS "AttachContents"
#define MESSAGE "MAPIMessage"

enum {
    MAX_ATTACHMENTS = 3300, /* so that all names fit in the table of contents */
    ASPECT_CONTENT = 1,
    ASPECT_ICON = 4,
    OBJECT_OLE = 1,
    OBJECT_FILE = 4,
    OBJECT_MESSAGE = 8
};

static const word kind_words[] = {
    {"file", KIND_FILE}, {"message", KIND_MESSAGE}, {"ole", KIND_OLE}, {"other", KIND_OTHER}, {0}};
static const shape kind_shape = WORD_SHAPE(kind_words);

static const slot description_slots[] = {
    {"version", SLOT_U16, DESCRIPTION_VERSION},
    {"ansi-path", SLOT_SHORT_8BIT, .default_key = "path"},
    {"ansi-short-path", SLOT_SHORT_8BIT, .default_key = "short-path"},
    {"ansi-display-name", SLOT_SHORT_8BIT, .default_key = "display-name"},
    {"ansi-filename", SLOT_SHORT_8BIT, .default_key = "filename"},
    {"ansi-short-filename", SLOT_SHORT_8BIT, .default_key = "short-filename"},
    {"ansi-extension", SLOT_SHORT_8BIT, .default_key = "extension"},
    {"created", SLOT_FILETIME},
    {"modified", SLOT_FILETIME},
    {"kind", SLOT_U32, KIND_FILE, .words = kind_words},
    {"content-id", SLOT_SHORT_WIDE},
    {"content-location", SLOT_SHORT_WIDE},
    {"path", SLOT_SHORT_WIDE},
    {"short-path", SLOT_SHORT_WIDE},
    {"display-name", SLOT_SHORT_WIDE, .default_key = "filename"},
    {"filename", SLOT_SHORT_WIDE},
    {"short-filename", SLOT_SHORT_WIDE},
    {"extension", SLOT_SHORT_WIDE},
    {"small-preview", SLOT_SHORT_WIDE},
    {"medium-preview", SLOT_SHORT_WIDE},
    {"large-preview", SLOT_SHORT_WIDE},
    {"inline", SLOT_BOOLEAN},
    {"flags", SLOT_U32},
    {0},
};

static const slot marker_slots[] = {{"number", SLOT_U32}, {"flags", SLOT_U32}, {0}};
static const field marker_fields[] = {
    {"number", &u32_shape, "The attachment's index when it was attached."},
    {"flags", &hex32_shape, "The writer's own flags."},
    {0},
};
static const shape marker_shape = LINE_SHAPE("marker", marker_fields);

static const field placement_fields[] = {
    {"position", &u32_shape, "The character of the body at which it stands."},
    {"flags", &hex32_shape, "1 for OLE, 4 for a file, 8 for a message, and the writer's own bits."},
    {"aspect", &u32_shape, "1 shows the content, and 4 an icon."},
    {"width", &u32_shape, "Width of the picture."},
    {"height", &u32_shape, "Height of the picture."},
    {0},
};
static const shape placement_shape = LINE_SHAPE("placement", placement_fields);

static const field message_fields[] = {STORAGE_FIELDS, {0}};
static const shape message_shape = RECORD_SHAPE("embedded-message", message_fields);

static const field attachment_fields[] = {
    {"filename", &text_shape, "The file's name."},
    {"kind", &kind_shape, "Default: file. `ole` and `other` have no name or other description."},
    {"display-name", &text_shape, "What Outlook shows. Default: the name."},
    {"short-filename", &text_shape, "The name in 8.3 form."},
    {"extension", &text_shape, "The name's ending, with its dot."},
    {"path", &text_shape, "The file's full path."},
    {"short-path", &text_shape, "The path in 8.3 form."},
    {"created", &text_shape, "When the file was made, in UTC."},
    {"modified", &text_shape, "When it was last changed, in UTC."},
    {"content-id", &text_shape, "The id by which an HTML body refers to it."},
    {"content-location", &text_shape, "The address by which an HTML body refers to it."},
    {"inline", &boolean_shape, "It is a picture inside an HTML body."},
    {"small-preview", &text_shape, "The name of a small preview's file."},
    {"medium-preview", &text_shape, "The name of a medium preview's file."},
    {"large-preview", &text_shape, "The name of a large preview's file."},
    {"ansi-filename", &text_shape, "The 8-bit copy of `filename`, if it differs."},
    {"ansi-display-name", &text_shape, "The 8-bit copy of `display-name`, if it differs."},
    {"ansi-short-filename", &text_shape, "The 8-bit copy of `short-filename`, if it differs."},
    {"ansi-extension", &text_shape, "The 8-bit copy of `extension`, if it differs."},
    {"ansi-path", &text_shape, "The 8-bit copy of `path`, if it differs."},
    {"ansi-short-path", &text_shape, "The 8-bit copy of `short-path`, if it differs."},
    {"flags", &hex32_shape, "The writer's own flags."},
    {"version", &u16_shape, "Version of the description. Default: 515, which is 0x0203."},
    {"placement", &placement_shape, "Where it stands in an RTF body."},
    {"marker", &marker_shape, "Numbers that readers ignore."},
    {"icon", &base64_shape, "Its icon, as a Windows metafile."},
    {"data", &base64_shape, "The file's bytes."},
    {"message", &message_shape, "An attached message, with the streams of a .msg file."},
    INCOMPLETE_FIELD,
    STORAGE_FIELDS,
    {0},
};
static const shape attachment_shape = RECORD_SHAPE("attachment", attachment_fields);
const shape attachments_shape = LIST_SHAPE("attachment", &attachment_shape);

int64_t attachment_kind(const node *attachment)
{
    return word_value(kind_words, map_get(attachment, "kind"), KIND_FILE);
}

static bool has_description(int64_t kind)
{
    return kind != KIND_OLE && kind != KIND_OTHER;
}

static const char *storage_name(arena *arena, size_t index)
{
    return arena_printf(arena, "MailAttachment %zu", index);
}

int64_t usual_object_flag(int64_t kind)
{
    return kind == KIND_OLE ? OBJECT_OLE : kind == KIND_MESSAGE ? OBJECT_MESSAGE : OBJECT_FILE;
}

int64_t usual_aspect(int64_t kind)
{
    return kind == KIND_OLE ? ASPECT_CONTENT : ASPECT_ICON;
}

static void write_placement(const node *attachment, writer *out)
{
    const node *placement = map_get(attachment, "placement");
    int64_t kind = attachment_kind(attachment);
    const int64_t defaults[] = {0, usual_object_flag(kind), usual_aspect(kind), 0, 0};
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        write_u32(out, (uint32_t)map_integer(placement, placement_fields[i].key, defaults[i]));
}

/* Writes the start of the table of contents (the stream "Attachment Info"). For an RTF body, the
 * caller appends each attachment's `placement`. */
static writer info_head(arena *arena, size_t count, bool is_rtf, bool is_counted)
{
    writer names = writer_in(arena);
    for (size_t i = 0; i < count; i++)
        write_printf(&names, "%s|", storage_name(arena, i));
    writer out = writer_in(arena);
    write_u32(&out, is_rtf && !is_counted ? UINT32_MAX : (uint32_t)count);
    write_short_length(&out, names.size);
    write_utf16(&out, writer_text(&names));
    if (is_rtf)
        write_u32(&out, (uint32_t)count);
    return out;
}

static bool take_bytes(arena *arena, compound_entry *storage, const char *name, node *map,
                       const char *key)
{
    const compound_entry *stream = stream_at(arena, storage, name);
    if (stream)
        map_put(map, key, bytes_new(arena, compound_take(storage, name)->data));
    return stream != NULL;
}

static node *decode_description(document_context *context, compound_entry *storage)
{
    arena *arena = context->job->arena;
    const compound_entry *stream = stream_at(arena, storage, DESCRIPTION);
    node *attachment = slots_decode(context, stream, description_slots);
    if (attachment && has_description(attachment_kind(attachment))) {
        compound_take(storage, DESCRIPTION);
        slots_drop_defaults(context, attachment, description_slots);
        return attachment;
    }
    attachment = map_new(arena);
    map_put(attachment, "kind", word_new(arena, kind_words, stream ? KIND_OTHER : KIND_OLE));
    return attachment;
}

static node *decode_attachment(document_context *context, compound_entry *storage)
{
    job *job = context->job;
    arena *arena = job->arena;
    node *attachment = decode_description(context, storage);
    int64_t kind = attachment_kind(attachment);
    node *marker = slots_decode(context, stream_at(arena, storage, MARKER), marker_slots);
    if (map_put(attachment, "marker", marker))
        compound_take(storage, MARKER);
    bool has_icon = take_bytes(arena, storage, ICON, attachment, "icon");
    bool has_data = take_bytes(arena, storage, CONTENTS, attachment, "data");
    if (storage_at(arena, storage, MESSAGE))
        storage_to_text(job, compound_take(storage, MESSAGE),
                        map_put(attachment, "message", map_new(arena)));
    if (has_description(kind) && (!marker || !has_icon || (kind == KIND_FILE && !has_data)))
        mark_incomplete(arena, attachment);
    storage_to_text(job, storage, attachment);
    return attachment;
}

void attachments_decode(document_context *context, compound_entry *root, bool is_rtf,
                        node *document, node *exact)
{
    arena *arena = context->job->arena;
    compound_entry *list = storage_at(arena, root, LIST);
    const compound_entry *info = stream_at(arena, root, INFO);
    if (!info || info->data.size < 4)
        return;
    size_t count = 0;
    while (count < MAX_ATTACHMENTS && storage_at(arena, list, storage_name(arena, count)))
        count++;
    bool is_counted = load_u32(info->data.data) != UINT32_MAX;
    writer head = info_head(arena, count, is_rtf, is_counted);
    size_t numbers = is_rtf ? COUNT_OF(placement_fields) - 1 : 0;
    if (!span_starts_with(info->data, writer_bytes(&head)) ||
        info->data.size != head.size + count * numbers * 4)
        return;
    reader in = reader_of(span_from(info->data, head.size));
    node *attachments = map_put(document, "attachments", list_new(arena));
    for (size_t i = 0; i < count; i++) {
        compound_entry *storage = compound_take(list, storage_name(arena, i));
        node *attachment = list_add(attachments, decode_attachment(context, storage));
        node *placement = is_rtf ? map_put(attachment, "placement", map_new(arena)) : NULL;
        for (size_t n = 0; n < numbers; n++)
            map_put_integer(arena, placement, placement_fields[n].key, read_u32(&in));
    }
    entry_remove(arena, root, INFO);
    if (is_rtf && is_counted)
        map_put_boolean(arena, exact, "counted", true);
}

static void encode_description(document_context *context, const node *attachment,
                               compound_entry *storage)
{
    if (has_description(attachment_kind(attachment))) {
        span bytes = slots_bytes(context, attachment, description_slots);
        stream_put(context->job->arena, storage, DESCRIPTION, bytes, attachment);
        return;
    }
    for (const slot *slot = description_slots; slot->key; slot++)
        if (!slot->words && map_get(attachment, slot->key))
            node_error(context->job, map_get(attachment, slot->key),
                       "this kind of attachment has no place for `%s`; delete it", slot->key);
}

static void encode_attachment(document_context *context, const node *attachment,
                              compound_entry *storage)
{
    job *job = context->job;
    arena *arena = job->arena;
    int64_t kind = attachment_kind(attachment);
    bool adds_defaults = has_description(kind) && !map_boolean(attachment, "incomplete", false);
    const node *marker = map_get(attachment, "marker");
    const node *icon = map_get(attachment, "icon");
    const node *data = map_get(attachment, "data");
    const node *message = map_get(attachment, "message");
    storage->place = attachment;
    storage_from_text(job, attachment, storage);
    encode_description(context, attachment, storage);
    if (marker || adds_defaults)
        stream_put(arena, storage, MARKER, slots_bytes(context, marker, marker_slots), marker);
    if (icon || adds_defaults)
        stream_put(arena, storage, ICON, node_bytes(icon), icon);
    if (data || (adds_defaults && kind == KIND_FILE))
        stream_put(arena, storage, CONTENTS, node_bytes(data), data);
    if (message) {
        compound_entry *embedded = compound_add_storage(arena, storage, MESSAGE);
        embedded->place = message;
        storage_from_text(job, message, embedded);
    }
}

void attachments_encode(document_context *context, const node *document, bool is_rtf,
                        compound_entry *root)
{
    job *job = context->job;
    arena *arena = job->arena;
    const node *attachments = map_get(document, "attachments");
    if (!attachments)
        return;
    if (node_count(attachments) > MAX_ATTACHMENTS) {
        node_error(job, attachments, "a message holds at most %d attachments", MAX_ATTACHMENTS);
        return;
    }
    bool is_counted = map_boolean(map_get(document, "exact"), "counted", false);
    writer info = info_head(arena, node_count(attachments), is_rtf, is_counted);
    compound_entry *list = storage_put(arena, root, LIST);
    size_t index = 0;
    EACH (attachment, attachments) {
        const char *name = storage_name(arena, index++);
        encode_attachment(context, attachment, compound_add_storage(arena, list, name));
        if (is_rtf)
            write_placement(attachment, &info);
        else if (map_get(attachment, "placement"))
            node_error(job, map_get(attachment, "placement"),
                       "`placement` is only for `body-format: rtf`; delete it");
    }
    stream_put(arena, root, INFO, writer_bytes(&info), attachments);
}
