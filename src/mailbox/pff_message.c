/* Reads what rules can test of one message in a mailbox. */
#include "mailbox/pff.h"
#include "mapi/property.h"

enum {
    PID_NAME_SETS = 2,
    PID_NAME_ENTRIES = 3,
    PID_NAME_STRINGS = 4
};

named_ids pff_named_ids(pff_file *in)
{
    libpff_item_t **map = &in->part;
    named_ids found = {0};
    if (libpff_file_get_name_to_id_map(in->file, map, NULL) == 1) {
        span sets = pff_bytes(in, *map, PID_NAME_SETS);
        span entries = pff_bytes(in, *map, PID_NAME_ENTRIES);
        found = named_ids_in(sets, entries, pff_bytes(in, *map, PID_NAME_STRINGS));
    }
    libpff_item_free(map, NULL);
    return found;
}

/* The bytes are a count, the offset of each item, and the items. */
static bool add_items(stored_object *object, stored_value list)
{
    reader in = reader_of(list.bytes);
    uint32_t count = list.bytes.size ? read_count(&in, sizeof(uint32_t)) : 0;
    size_t start = count ? read_u32(&in) : 0;
    for (uint32_t i = 0; i < count; i++) {
        size_t end = i + 1 < count ? read_u32(&in) : list.bytes.size;
        if (start > end || end > list.bytes.size)
            return false;
        *PUSH(object) = (stored_value){list.property, list.type & ~(unsigned)PT_MULTIPLE,
                                       span_of(list.bytes.data + start, end - start)};
        start = end;
    }
    return !in.problem;
}

static bool add_value(stored_object *object, const named_ids *names, libpff_record_entry_t *entry)
{
    uint32_t id = 0;
    uint32_t type = 0;
    if (libpff_record_entry_get_entry_type(entry, &id, NULL) != 1)
        return false;
    stored_value value = {mail_property_of(names, id)};
    if (value.property == NO_MAIL_PROPERTY)
        return true;
    if (!pff_entry_value(object->arena, entry, &type, &value.bytes))
        return false;
    value.type = type;
    if (value.property == MAIL_KEYWORDS && type & PT_MULTIPLE)
        return add_items(object, value);
    *PUSH(object) = value;
    return true;
}

/* Record sets and their entries belong to the item, so an abort here loses no memory. */
static bool read_row(libpff_item_t *item, int row, const named_ids *names, stored_object *object)
{
    libpff_record_set_t *set = NULL;
    int count = 0;
    bool is_whole = libpff_item_get_record_set_by_index(item, row, &set, NULL) == 1 &&
                    libpff_record_set_get_number_of_entries(set, &count, NULL) == 1;
    for (int i = 0; is_whole && i < count; i++) {
        libpff_record_entry_t *entry = NULL;
        is_whole = libpff_record_set_get_entry_by_index(set, i, &entry, NULL) == 1 &&
                   add_value(object, names, entry);
        libpff_record_entry_free(&entry, NULL);
    }
    libpff_record_set_free(&set, NULL);
    return is_whole;
}

static bool add_row(pff_file *in, int row, const named_ids *names, stored_objects *objects)
{
    stored_object *added = PUSH(objects);
    *added = (stored_object)VECTOR_IN(objects->arena);
    return read_row(in->part, row, names, added);
}

static bool read_recipients(pff_file *in, libpff_item_t *item, const named_ids *names,
                            stored_objects *recipients)
{
    int found = libpff_message_get_recipients(item, &in->part, NULL);
    int count = 0;
    bool is_whole =
        found == 0 ||
        (found == 1 && libpff_item_get_number_of_record_sets(in->part, &count, NULL) == 1);
    for (int i = 0; is_whole && i < count; i++)
        is_whole = add_row(in, i, names, recipients);
    libpff_item_free(&in->part, NULL);
    return is_whole;
}

static bool read_attachments(pff_file *in, libpff_item_t *item, const named_ids *names,
                             stored_objects *attachments)
{
    int count = 0;
    bool is_whole = libpff_message_get_number_of_attachments(item, &count, NULL) == 1;
    for (int i = 0; is_whole && i < count; i++) {
        is_whole = libpff_message_get_attachment(item, i, &in->part, NULL) == 1 &&
                   add_row(in, 0, names, attachments);
        libpff_item_free(&in->part, NULL);
    }
    return is_whole;
}

bool pff_read_message(pff_file *in, libpff_item_t *item, const named_ids *names,
                      stored_message *message)
{
    bool saw_bad_checksum = in->saw_bad_checksum;
    in->saw_bad_checksum = false;
    bool is_whole = read_row(item, 0, names, &message->own) &&
                    read_recipients(in, item, names, &message->recipients) &&
                    read_attachments(in, item, names, &message->attachments) &&
                    !in->saw_bad_checksum;
    in->saw_bad_checksum = saw_bad_checksum;
    return is_whole;
}
