/* What MS-OXMSG, MS-OXCMSG, MS-OXOCFG and MS-OXORMMS require of a message and its parts. */
#include "base/unicode.h"
#include "formats/message/codec.h"
#include "mapi/named_properties.h"

#define PROTECTED_NAME "message.rpmsg"
#define PROTECTED_TYPE "application/x-microsoft-rpmsg-message"
#define PROTECTED_CLASS "rpmsg.message"
#define SETTINGS_CLASS "IPM.Configuration."

enum {
    ID_MESSAGE_CLASS = 0x001A,
    ID_MIME_TAG = 0x370E,
    ID_VIEW_NAME = 0x7006,
    TAG_RECIPIENT_TYPE = 0x0C150003,
    TAG_SUPPORT_MASK = 0x340D0003,
    TAG_ATTACH_METHOD = 0x37050003,
    TAG_VIEW_VERSION = 0x70070003,
    UNICODE_OK = 0x40000,
    XML_STREAM_BIT = 2,
    DICTIONARY_BIT = 4,
    RECIPIENT_TYPE_BITS = 0x0FFFFF7F, /* the others mark a message that is to be sent again */
    BLIND_COPY = 3,
    LONGEST_CLASS = 255,
    MOST_PARTS = 2048
};

enum attach_method {
    BY_VALUE = 1,
    AS_MESSAGE = 5,
    AS_STORAGE = 6,
    LAST_METHOD = 7
};

typedef struct inspection {
    review *review;
    const name_map *names;
    const object *object;
    const node *text;
} inspection;

/* A flaw of a property is reported at its value, or where it would have to be added. */
static flaw flaw_of(const inspection *in, const entry *value, const char *topic)
{
    const node *properties = map_get(in->text, "properties");
    return (flaw){value ? value->place : properties ? properties : in->text, topic};
}

static const entry *string_entry(const inspection *in, unsigned id)
{
    const entry *wide = object_find(in->object, make_tag(id, PT_UNICODE));
    return wide ? wide : object_find(in->object, make_tag(id, PT_STRING8));
}

static const char *string_of(const inspection *in, const entry *value)
{
    if (!value || value->raw)
        return "";
    codepage codepage = in->object->context->codepage;
    return text_from_string(&codepage, in->review->job->arena, value->data,
                            tag_type(value->tag) == PT_UNICODE);
}

static bool has_strings(const object *owner)
{
    EACH_ENTRY (value, owner)
        if (terminator_size(value->tag))
            return true;
    return false;
}

static void review_entries(const inspection *in)
{
    arena *arena = in->review->job->arena;
    bool wide = in->object->wide;
    EACH_ENTRY (value, in->object) {
        unsigned id = tag_id(value->tag);
        /* A view has an encoding of its own. */
        if (terminator_size(value->tag) == (wide ? 1U : 2U) && id != ID_VIEW_STRINGS)
            review_report(in->review, flaw_of(in, value, arena_printf(arena, "width %X", id)),
                          "a message cannot mix UTF-16 and 8-bit strings; give this property the "
                          "type %s, as the others have",
                          wide ? "unicode (001F)" : "string8 (001E)");
        /* The properties of an address book have ids in this range too. */
        if (id >= FIRST_NAMED_ID && in->object->kind != OBJECT_RECIPIENT &&
            !name_map_find(in->names, id))
            review_report(in->review, flaw_of(in, value, arena_printf(arena, "nameless %X", id)),
                          "an id from 0x8000 on means nothing without a name; write the "
                          "property's name, or its set, such as `PSETID_Common:0x8F00.int32`");
    }
}

static void review_encoding(const inspection *in, bool outer_is_wide)
{
    const object *message = in->object;
    const entry *mask = object_find(message, TAG_SUPPORT_MASK);
    if (!has_strings(message))
        return;
    if (mask && ((mask->scalar & UNICODE_OK) != 0) != message->wide)
        review_report(in->review, flaw_of(in, mask, message->wide ? "mask clear" : "mask set"),
                      "PidTagStoreSupportMask says that the strings are %s, and they are not; "
                      "change it to %u",
                      message->wide ? "8-bit" : "UTF-16", (unsigned)mask->scalar ^ UNICODE_OK);
    else if (!mask && message->wide && message->kind == OBJECT_FILE)
        review_report(in->review, flaw_of(in, NULL, "no mask"),
                      "nothing tells a reader that the strings are UTF-16; add "
                      "`PidTagStoreSupportMask: %d` to `properties`",
                      UNICODE_OK);
    if (message->kind == OBJECT_EMBEDDED && message->wide != outer_is_wide)
        review_report(in->review, (flaw){in->text, "other width"},
                      "an attached message must store its strings as the outer one does; give it "
                      "`strings: %s`",
                      outer_is_wide ? "utf-16" : "8-bit");
}

static bool is_valid_class(const char *name)
{
    size_t size = strlen(name);
    for (size_t i = 0; i < size; i++)
        if (name[i] < ' ' || name[i] > '~')
            return false;
    return size && size <= LONGEST_CLASS && name[0] != '.' && name[size - 1] != '.';
}

static void review_class(const inspection *in)
{
    static const struct {
        const char *key, *class_name;
    } settings[] = {
        {"categories", SETTINGS_CLASS "CategoryList"},
        {"working-hours", SETTINGS_CLASS "WorkHours"},
        {"autocomplete", SETTINGS_CLASS "Autocomplete"},
        {"view", "IPM.Microsoft.FolderDesign.NamedView"},
        {"dictionary"},
        {"xml-stream"},
    };
    const entry *stated = string_entry(in, ID_MESSAGE_CLASS);
    const char *name = string_of(in, stated);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const char *wanted = settings[i].class_name;
        if (!map_get(in->text, settings[i].key) ||
            (wanted ? text_equal_any_case(name, wanted)
                    : text_starts_any_case(name, SETTINGS_CLASS)))
            continue;
        review_report(in->review, flaw_of(in, stated, settings[i].key),
                      "Outlook finds `%s` by the message's class; give `properties` "
                      "`PidTagMessageClass: %s`",
                      settings[i].key, wanted ? wanted : SETTINGS_CLASS "NAME");
        return;
    }
    if (!stated)
        review_report(in->review, flaw_of(in, NULL, "no class"),
                      "nothing says what kind of item this is; add a class such as "
                      "`PidTagMessageClass: IPM.Note` to `properties`");
    else if (!is_valid_class(name))
        review_report(in->review, flaw_of(in, stated, "class"),
                      "a message class has 1 to 255 ASCII characters, and no dot at either end; "
                      "write one such as IPM.Note");
}

static void review_settings(const inspection *in)
{
    const entry *stated = object_find(in->object, TAG_DATATYPES);
    uint32_t derived = derived_datatypes(in->object);
    /* Only the bit for XML also promises that its stream is there. */
    uint32_t binding = XML_STREAM_BIT | (derived & DICTIONARY_BIT);
    if (stated && (stated->scalar ^ derived) & binding)
        review_report(in->review, flaw_of(in, stated, "datatypes"),
                      "PidTagRoamingDatatypes does not agree with the settings in this message; "
                      "delete it, and it is derived");
    if (!map_get(in->text, "view"))
        return;
    const entry *version = object_find(in->object, TAG_VIEW_VERSION);
    if (!version || version->scalar != 8)
        review_report(in->review, flaw_of(in, version, "view version"),
                      "a message with a `view` needs `PidTagViewDescriptorVersion: 8` in "
                      "`properties`");
    const entry *name = string_entry(in, ID_VIEW_NAME);
    if (!*string_of(in, name))
        review_report(in->review, flaw_of(in, name, "view name"),
                      "a view needs a name; give it as PidTagViewDescriptorName in `properties`");
}

static const entry *content_class(const inspection *in)
{
    EACH_ENTRY (value, in->object) {
        const property_identity *name = name_map_find(in->names, tag_id(value->tag));
        /* The name of an Internet header counts in any letter case. */
        if (name && type_is_string(tag_type(value->tag)) &&
            (text_equal(name->text, "PidNameContentClass") ||
             text_equal_any_case(name->text, "PS_INTERNET_HEADERS:content-class")))
            return value;
    }
    return NULL;
}

static bool is_protected(const node *attachment)
{
    return map_get(attachment, "rpmsg") ||
           text_equal_any_case(map_text(attachment, "filename", ""), PROTECTED_NAME);
}

static void review_protection(const inspection *in)
{
    const node *first = node_first(map_get(in->text, "attachments"));
    const node *wrapped = first;
    while (wrapped && !is_protected(wrapped))
        wrapped = wrapped->next;
    const entry *stated = content_class(in);
    bool is_marked = text_equal_any_case(string_of(in, stated), PROTECTED_CLASS);
    if (wrapped && !is_marked)
        review_report(in->review, flaw_of(in, stated, "content class"),
                      "a protected message needs `PidNameContentClass: " PROTECTED_CLASS
                      "` in `properties`");
    if (is_marked && !wrapped)
        review_report(in->review, flaw_of(in, stated, "nothing protected"),
                      "this marks a protected message; attach its " PROTECTED_NAME
                      ", or delete the property");
    if (wrapped && wrapped != first)
        review_report(in->review, (flaw){wrapped, "protected later"},
                      "the protected content must be the first attachment; move it up");
}

static void review_counts(const inspection *in)
{
    static const char *const keys[] = {"recipients", "attachments"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (node_count(map_get(in->text, keys[i])) > MOST_PARTS)
            review_report(in->review, (flaw){map_get(in->text, keys[i]), keys[i]},
                          "a .msg file holds at most %d %s; delete some", MOST_PARTS, keys[i]);
}

static void review_recipient(const inspection *in)
{
    const entry *type = object_find(in->object, TAG_RECIPIENT_TYPE);
    if (!type || (type->scalar & RECIPIENT_TYPE_BITS) > BLIND_COPY)
        review_report(in->review, flaw_of(in, type, "recipient type"),
                      "a recipient needs `PidTagRecipientType` in its `properties`: 1 for To, 2 "
                      "for Cc or 3 for Bcc");
}

static void review_method(const inspection *in)
{
    const entry *stated = object_find(in->object, TAG_ATTACH_METHOD);
    uint64_t method = stated ? stated->scalar : 0;
    bool has_data = object_find(in->object, TAG_ATTACH_DATA) != NULL;
    unsigned wanted = map_get(in->text, "message") ? AS_MESSAGE
                      : map_get(in->text, "ole")   ? AS_STORAGE
                                                   : BY_VALUE;
    bool has_content = has_data || wanted != BY_VALUE;
    /* An object of the first version of OLE is kept as plain bytes. */
    bool fits = method == wanted || (method == AS_STORAGE && wanted == BY_VALUE);
    if (!stated || method > LAST_METHOD || (has_content && !fits))
        review_report(
            in->review,
            flaw_of(in, stated, arena_printf(in->review->job->arena, "method %u", wanted)),
            "this attachment needs `PidTagAttachMethod: %u` in its `properties`, or a "
            "reader does not find its content",
            wanted);
    else if (!has_content && (fits || method == AS_MESSAGE))
        review_report(in->review, flaw_of(in, stated, "no content"),
                      "this PidTagAttachMethod calls for `%s`; add it",
                      method == BY_VALUE     ? "data"
                      : method == AS_MESSAGE ? "message"
                                             : "ole");
    if (has_data && wanted != BY_VALUE)
        review_report(in->review, (flaw){in->text, "two contents"},
                      "an attachment has one of `data`, `message` and `ole`; delete the other");
}

static void review_attachment(const inspection *in)
{
    review_method(in);
    if (!is_protected(in->text))
        return;
    const entry *name = string_entry(in, ID_LONG_FILENAME);
    if (!text_equal_any_case(string_of(in, name), PROTECTED_NAME))
        review_report(in->review, flaw_of(in, name, "protected name"),
                      "protected content needs `filename: " PROTECTED_NAME "`");
    const entry *type = string_entry(in, ID_MIME_TAG);
    if (!text_equal_any_case(string_of(in, type), PROTECTED_TYPE))
        review_report(in->review, flaw_of(in, type, "protected type"),
                      "protected content needs `PidTagAttachMimeTag: " PROTECTED_TYPE
                      "` in its `properties`");
}

void review_object(review *review, const name_map *names, const object *owner, const object *parent,
                   const node *text)
{
    inspection in = {review, names, owner, text};
    review_entries(&in);
    if (owner->kind == OBJECT_RECIPIENT) {
        review_recipient(&in);
    } else if (owner->kind == OBJECT_ATTACHMENT) {
        review_attachment(&in);
    } else {
        review_encoding(&in, parent->wide);
        review_class(&in);
        review_settings(&in);
        review_protection(&in);
        review_counts(&in);
    }
}
