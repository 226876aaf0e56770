/* Takes the properties that rules can test from a .msg (MS-OXMSG). */
#include "base/encodings.h"
#include "formats/compound/compound.h"
#include "mail/reading.h"
#include "mail/scan.h"
#include "mapi/property.h"

#define PROPERTIES "__properties_version1.0"
#define VALUE_PREFIX "__substg1.0_"
#define SAVE_AGAIN "; the file is cut off or damaged, so copy or save it again"

enum {
    MESSAGE_HEADER_SIZE = 32,
    EMBEDDED_HEADER_SIZE = 24,
    PART_HEADER_SIZE = 8,
    RECIPIENT_COUNT_AT = 16,
    PROPERTY_SIZE = 16,
    TAG_DIGITS = 8
};

/* Of the compound file around it. */
enum {
    FILE_HEADER_SIZE = 512,
    SECTOR_SHIFT_AT = 30,
    DIRECTORY_START_AT = 48,
    FAT_SECTORS_AT = 76,
    DIRECTORY_ENTRY_SIZE = 128,
    SEARCHED_SECTORS = 16
};
#define END_OF_CHAIN 0xFFFFFFFEU

static bool read_exactly(const mailbox_source *source, unsigned long long at, uint8_t *bytes,
                         size_t size)
{
    return at + size <= source->size && source->read(source->context, at, bytes, size);
}

/* Nearly all names in a .msg start with two underscores. */
bool may_be_msg(const mailbox_source *source, span start)
{
    unsigned shift = start.size >= FILE_HEADER_SIZE ? load_u16(start.data + SECTOR_SHIFT_AT) : 0;
    if (shift != 9 && shift != 12)
        return true;
    uint8_t bytes[4096];
    size_t size = (size_t)1 << shift;
    uint32_t sector = load_u32(start.data + DIRECTORY_START_AT);
    for (int i = 0; i < SEARCHED_SECTORS && (i == 0 || sector != END_OF_CHAIN); i++) {
        if (!read_exactly(source, (sector + 1ULL) << shift, bytes, size) ||
            (i == 0 && bytes[0] != 'R'))
            return true;
        for (size_t at = 0; at < size; at += DIRECTORY_ENTRY_SIZE)
            if (span_starts_with(span_of(bytes + at, size - at), LITERAL("_\0_\0")))
                return true;
        size_t listed_at = FAT_SECTORS_AT + sector / (size / 4) * 4;
        if (listed_at >= FILE_HEADER_SIZE ||
            !read_exactly(source,
                          ((load_u32(start.data + listed_at) + 1ULL) << shift) +
                              sector % (size / 4) * 4,
                          bytes, 4))
            return true;
        sector = load_u32(bytes);
    }
    return false;
}

typedef struct msg_reader {
    named_ids names;
    int64_t content_size;
    const char *flaw;
} msg_reader;

/* Returns 0 for a stream that holds no value, or only the lengths of a list. */
static uint32_t tag_of_stream(const compound_entry *stream)
{
    if (stream->is_storage || !text_starts_any_case(stream->name, VALUE_PREFIX))
        return 0;
    const char *digits = stream->name + strlen(VALUE_PREFIX);
    uint32_t tag = 0;
    for (int i = 0; i < TAG_DIGITS; i++) {
        int digit = hex_digit_value(digits[i]);
        if (digit < 0)
            return 0;
        tag = tag << 4 | (uint32_t)digit;
    }
    return digits[TAG_DIGITS] == (tag & PT_MULTIPLE ? '-' : '\0') ? tag & ~(uint32_t)PT_MULTIPLE
                                                                  : 0;
}

static span stream_in(const compound_entry *storage, const char *name)
{
    const compound_entry *stream = compound_child(storage, name);
    return stream ? stream->data : NO_BYTES;
}

static stored_object read_object(msg_reader *in, arena *arena, const compound_entry *storage,
                                 size_t header_size)
{
    stored_object object = VECTOR_IN(arena);
    bool has_stream[NO_MAIL_PROPERTY] = {false};
    for (const compound_entry *child = storage->first; child; child = child->next) {
        uint32_t tag = tag_of_stream(child);
        mail_property property = mail_property_of(&in->names, tag_id(tag));
        in->content_size += tag ? (int64_t)child->data.size : 0;
        if (property != NO_MAIL_PROPERTY) {
            *PUSH(&object) = (stored_value){property, tag_type(tag), child->data};
            has_stream[property] = true;
        }
    }
    span list = span_from(stream_in(storage, PROPERTIES), header_size);
    for (; list.size >= PROPERTY_SIZE; list = span_from(list, PROPERTY_SIZE)) {
        uint32_t tag = load_u32(list.data);
        unsigned type = tag_type(tag);
        mail_property property = mail_property_of(&in->names, tag_id(tag));
        if (property == NO_MAIL_PROPERTY)
            continue;
        if (type == PT_LONG || type == PT_BOOLEAN || type == PT_SYSTIME)
            *PUSH(&object) = (stored_value){property, type, span_of(list.data + 8, 8)};
        /* An empty string may have no stream. Its size counts its terminator. */
        else if ((type_is_string(type) || type == PT_BINARY) && !has_stream[property] &&
                 load_u32(list.data + 8) > 2)
            in->flaw = "one of its properties is missing" SAVE_AGAIN;
    }
    return object;
}

const char *read_msg(const mail_reading *reading, span bytes, mail_message *message)
{
    arena *arena = reading->arena;
    reader file = reader_of(bytes);
    const compound_entry *root = compound_read_content(arena, &file);
    if (!root)
        return arena_printf(arena, "%s" SAVE_AGAIN, file.problem);
    span properties = stream_in(root, PROPERTIES);
    if (properties.size < EMBEDDED_HEADER_SIZE)
        return "it is a compound file, but no message; give a .msg as Outlook saves it";
    const compound_entry *names = compound_child(root, "__nameid_version1.0");
    msg_reader in = {named_ids_in(stream_in(names, VALUE_PREFIX "00020102"),
                                  stream_in(names, VALUE_PREFIX "00030102"),
                                  stream_in(names, VALUE_PREFIX "00040102"))};
    /* Some programs leave a message that was attached to another with the shorter header. */
    bool is_short = properties.size % PROPERTY_SIZE == EMBEDDED_HEADER_SIZE % PROPERTY_SIZE &&
                    properties.size > EMBEDDED_HEADER_SIZE &&
                    load_u32(properties.data + EMBEDDED_HEADER_SIZE) != 0;
    stored_message stored = stored_message_in(arena);
    stored.own =
        read_object(&in, arena, root, is_short ? EMBEDDED_HEADER_SIZE : MESSAGE_HEADER_SIZE);
    for (const compound_entry *child = root->first; child; child = child->next) {
        stored_objects *parts =
            text_starts_any_case(child->name, "__recip_version1.0_")    ? &stored.recipients
            : text_starts_any_case(child->name, "__attach_version1.0_") ? &stored.attachments
                                                                        : NULL;
        if (parts && child->is_storage) {
            stored_object part = read_object(&in, arena, child, PART_HEADER_SIZE);
            *PUSH(parts) = part;
        }
    }
    if (stored.recipients.count < load_u32(properties.data + RECIPIENT_COUNT_AT))
        return "one of its recipients is missing" SAVE_AGAIN;
    /* A mailbox may keep the text in one byte a character or in two, whichever the file does. */
    stored.least_size = in.content_size / 2;
    stored.most_size = 2 * (int64_t)bytes.size + STORE_OVERHEAD;
    *message = message_of_stored(reading, &stored);
    return in.flaw;
}
