/* Derives a recipient's properties from its facts. Users' saved texts leave out whatever is derived
 * here, so none of these values may change. */
#include "base/codepage.h"
#include "mapi/entry_id.h"
#include "mapi/recipient_facts.h"

#define LONG(id) ((uint32_t)(id) << 16 | PT_LONG)
#define BOOLEAN(id) ((uint32_t)(id) << 16 | PT_BOOLEAN)
#define STRING(id) ((uint32_t)(id) << 16 | PT_UNICODE)
#define BINARY(id) ((uint32_t)(id) << 16 | PT_BINARY)
#define MISSING(id) ((uint32_t)(id) << 16 | PT_ERROR)

enum {
    MAIL_USER = 6,
    CAN_HOLD_PERMISSIONS = 0x40000000
};

#define PERSON_START                                                                               \
    LONG(ID_RECIPIENT_TYPE), STRING(ID_DISPLAY_NAME), BINARY(ID_ENTRY_ID),                         \
        STRING(ID_ADDRESS_TYPE), BINARY(ID_SEARCH_KEY)

// clang-format off
static const uint32_t name_only_tags[] = {PERSON_START, STRING(ID_SMTP_ADDRESS), 0};
static const uint32_t old_smtp_tags[] = {
    PERSON_START, LONG(ID_DISPLAY_TYPE), LONG(ID_OBJECT_TYPE), STRING(ID_EMAIL_ADDRESS), 0};
static const uint32_t smtp_tags[] = {
    PERSON_START, STRING(ID_SMTP_ADDRESS), LONG(ID_INTERNET_ENCODING), BOOLEAN(ID_SEND_RICH_INFO),
    LONG(ID_DISPLAY_TYPE), BINARY(ID_RECORD_KEY), LONG(ID_OBJECT_TYPE), STRING(ID_EMAIL_ADDRESS),
    0};
static const uint32_t exchange_tags[] = {
    PERSON_START, STRING(ID_SMTP_ADDRESS), LONG(ID_OBJECT_TYPE), LONG(ID_DISPLAY_TYPE),
    LONG(ID_DISPLAY_TYPE_EX), STRING(ID_EMAIL_ADDRESS), 0};
static const uint32_t entry_tags[] = {
    STRING(ID_NICKNAME), LONG(ID_RECIPIENT_TYPE), STRING(ID_SMTP_ADDRESS), MISSING(ID_ACCOUNT),
    LONG(ID_INTERNET_ENCODING), BOOLEAN(ID_SEND_RICH_INFO), LONG(ID_DISPLAY_TYPE),
    BINARY(ID_SEARCH_KEY), BINARY(ID_RECORD_KEY), BINARY(ID_ENTRY_ID), LONG(ID_OBJECT_TYPE),
    STRING(ID_EMAIL_ADDRESS), STRING(ID_ADDRESS_TYPE), STRING(ID_DISPLAY_NAME),
    LONG(ID_TRACK_STATUS), LONG(ID_RESOURCE_STATE), LONG(ID_RECIPIENT_FLAGS),
    STRING(ID_RECIPIENT_NAME), BINARY(ID_RECIPIENT_ENTRY_ID), LONG(ID_RECIPIENT_ORDER),
    BOOLEAN(ID_IS_NEW), STRING(ID_DROPDOWN), LONG(ID_WEIGHT), 0};
// clang-format on

const uint32_t *usual_tags(const recipient_codec *codec, const facts *who)
{
    if (codec->is_entry)
        return entry_tags;
    if (!who->type)
        return name_only_tags;
    if (text_equal(who->type, "EX"))
        return exchange_tags;
    return codec->wide || !text_equal(who->type, "SMTP") ? smtp_tags : old_smtp_tags;
}

uint32_t usual_tag_for(const recipient_codec *codec, const facts *who, uint32_t listed)
{
    unsigned id = tag_id(listed);
    bool missing = false;
    if (id == ID_SMTP_ADDRESS)
        missing = !who->address || text_equal(who->type, "SMTP");
    else if (is_entry_id(listed))
        missing = !who->type && !who->has_own_id;
    else if (id == ID_ADDRESS_TYPE || id == ID_EMAIL_ADDRESS || id == ID_SEARCH_KEY)
        missing = !who->type;
    if (missing)
        return MISSING(id);
    return tag_type(listed) == PT_UNICODE ? make_tag(id, string_type(codec->wide)) : listed;
}

bool is_entry_id(uint32_t tag)
{
    return tag == BINARY(ID_ENTRY_ID) || tag == BINARY(ID_RECORD_KEY) ||
           tag == BINARY(ID_RECIPIENT_ENTRY_ID);
}

bool is_addressing(uint32_t tag)
{
    unsigned id = tag_id(tag);
    return is_entry_id(tag) || id == ID_SEARCH_KEY || id == ID_ADDRESS_TYPE ||
           id == ID_EMAIL_ADDRESS || id == ID_SMTP_ADDRESS;
}

bool identifies_recipient(uint32_t tag)
{
    return is_addressing(tag) || tag_id(tag) == ID_RECORD_KEY;
}

bool is_exchange_only(uint32_t tag)
{
    unsigned id = tag_id(tag);
    return id >= ID_FIRST_OF_ADDRESS_BOOK || id == ID_OBJECT_TYPE || id == ID_DISPLAY_TYPE ||
           id == ID_DISPLAY_TYPE_EX || id == ID_ACCOUNT || id == ID_SEND_RICH_INFO;
}

bool is_bookkeeping(uint32_t tag)
{
    bool is_message_state = tag_id(tag) >= ID_RESOURCE_STATE && tag_id(tag) <= ID_TRACK_STATUS &&
                            type_scalar_size(tag_type(tag)) > 0;
    return is_message_state || tag == LONG(ID_RECIPIENT_TYPE) || tag == LONG(ID_ROW_ID) ||
           tag == BOOLEAN(ID_RESPONSIBILITY) || tag == BOOLEAN(ID_IS_NEW) ||
           tag == BINARY(ID_INSTANCE_KEY) || tag == BINARY(ID_PROVIDERS);
}

const char *usual_nickname(const facts *who)
{
    return who->address ? who->address : who->name;
}

const char *address_with_name(arena *arena, const char *name, const char *gap, const char *address)
{
    writer text = writer_in(arena);
    write_text(&text, name);
    write_text(&text, gap);
    write_char(&text, '<');
    write_text(&text, address);
    write_char(&text, '>');
    return writer_text(&text);
}

const char *usual_dropdown(arena *arena, const facts *who, const char *gap)
{
    if (!who->address || text_equal(who->name, who->address))
        return who->name;
    return address_with_name(arena, who->name, gap, who->address);
}

static const char *usual_text(arena *arena, const facts *who, unsigned id)
{
    switch (id) {
    case ID_DISPLAY_NAME:
    case ID_RECIPIENT_NAME:
    case ID_TRANSMITTABLE_NAME:
        return who->name;
    case ID_ADDRESS_TYPE:
        return who->type;
    case ID_EMAIL_ADDRESS:
    case ID_ORIGINAL_NAME:
        return who->email;
    case ID_SMTP_ADDRESS:
        return who->address;
    case ID_NICKNAME:
        return who->nickname ? who->nickname : usual_nickname(who);
    case ID_DROPDOWN:
        return who->dropdown ? who->dropdown : usual_dropdown(arena, who, " ");
    default:
        return NULL;
    }
}

static const char *echoed_text(arena *arena, const facts *who, const char *usual, echo repeats)
{
    size_t name_length = strlen(who->name);
    switch (repeats) {
    case ECHO_NAME:
        return who->name;
    case ECHO_ADDRESS:
        return who->address;
    case ECHO_EMAIL:
        return who->email;
    case ECHO_EMPTY:
        return "";
    case ECHO_QUOTED:
        return arena_printf(arena, "'%s'", who->name);
    case ECHO_UNQUOTED:
        return name_length >= 2 && who->name[0] == '\'' && who->name[name_length - 1] == '\''
                   ? arena_text(arena, span_of(who->name + 1, name_length - 2))
                   : NULL;
    case ECHO_LOWER:
        return usual ? arena_lower(arena, usual) : NULL;
    case ECHO_UPPER: {
        char *upper = arena_text_or_null(arena, usual);
        for (char *c = upper; c && *c; c++)
            *c = ascii_upper(*c);
        return upper;
    }
    case ECHO_SPACED:
        return who->dropdown ? who->dropdown : usual_dropdown(arena, who, "  ");
    default:
        return usual;
    }
}

static bool derive_string(const recipient_codec *codec, const facts *who, const layout_slot *slot,
                          property *value, uint32_t *lacking)
{
    unsigned id = tag_id(slot->tag);
    const char *text = usual_text(codec->scratch, who, id);
    if (slot->repeats != ECHO_USUAL && (text || is_addressing(slot->tag)))
        text = echoed_text(codec->scratch, who, text, slot->repeats);
    if (!text)
        return false;
    bool wide = tag_type(slot->tag) == PT_UNICODE;
    writer data = writer_in(codec->scratch);
    *lacking = write_string(codec->codepage, &data, text, wide);
    write_repeated(&data, 0, wide ? 2 : 1);
    value->data = writer_bytes(&data);
    return !*lacking;
}

static bool derive_entry_id(const recipient_codec *codec, facts *who, const layout_slot *slot,
                            property *value, uint32_t *lacking)
{
    bool is_usual = slot->repeats == ECHO_USUAL && !slot->has_flags;
    if (is_usual && (who->has_own_id || who->usual_id.size)) {
        value->data = who->has_own_id ? who->own_id : who->usual_id;
        return true;
    }
    bool is_exchange = text_equal(who->type, "EX") && !slot->has_flags;
    const char *inside =
        echoed_text(codec->scratch, who, is_exchange ? who->email : who->name, slot->repeats);
    if (!who->type || !inside)
        return false;
    writer id = writer_in(codec->scratch);
    one_off one_off_id = {slot->has_flags ? slot->flags : ONE_OFF_USUAL_FLAGS(codec->wide), inside,
                          who->type, who->email};
    *lacking = is_exchange ? exchange_id_write(codec->codepage, &id, inside, who->display_type)
                           : one_off_write(codec->codepage, &id, &one_off_id);
    value->data = writer_bytes(&id);
    if (is_usual && !*lacking)
        who->usual_id = value->data;
    return !*lacking;
}

static bool derive_number(const facts *who, property *value)
{
    switch (value->tag) {
    case LONG(ID_RECIPIENT_TYPE):
    case LONG(ID_RECIPIENT_FLAGS):
    case BOOLEAN(ID_IS_NEW):
        value->scalar = 1;
        return true;
    case LONG(ID_OBJECT_TYPE):
        value->scalar = MAIL_USER;
        return true;
    case LONG(ID_DISPLAY_TYPE_EX):
        value->scalar = who->display_type ? who->display_type : CAN_HOLD_PERMISSIONS;
        return text_equal(who->type, "EX");
    case LONG(ID_WEIGHT):
        value->scalar = (uint32_t)who->weight;
        return true;
    case LONG(ID_DISPLAY_TYPE):
    case LONG(ID_INTERNET_ENCODING):
    case BOOLEAN(ID_SEND_RICH_INFO):
        return true;
    default:
        return is_bookkeeping(value->tag);
    }
}

bool derive_property(const recipient_codec *codec, facts *who, const layout_slot *slot,
                     property *value, uint32_t *lacking)
{
    unsigned type = tag_type(slot->tag);
    int scalar_size = type_scalar_size(type);
    *value = (property){.tag = slot->tag};
    *lacking = 0;
    if ((type == PT_ERROR && !slot->has_value) || scalar_size == 0) {
        value->scalar = type == PT_ERROR ? MAPI_E_NOT_FOUND : 0;
        return true;
    }
    if (slot->has_value) {
        for (size_t i = 0; scalar_size > 0 && i < slot->value.size && i < (size_t)scalar_size; i++)
            value->scalar |= (uint64_t)slot->value.data[i] << 8 * i;
        value->data = scalar_size > 0 ? NO_BYTES : slot->value;
        return is_bookkeeping(slot->tag);
    }
    if (type_is_string(type))
        return derive_string(codec, who, slot, value, lacking);
    if (is_entry_id(slot->tag))
        return derive_entry_id(codec, who, slot, value, lacking);
    if (slot->tag == BINARY(ID_SEARCH_KEY) && who->type) {
        writer key = writer_in(codec->scratch);
        search_key_write(&key, who->type, who->email);
        value->data = writer_bytes(&key);
        return true;
    }
    return scalar_size > 0 && derive_number(who, value);
}
