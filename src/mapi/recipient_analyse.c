/* Finds a recipient's name and addresses. In real files, any of the properties that should hold
 * them can be missing or hold something else, so each fact is looked for in several. */
#include "mapi/entry_id.h"
#include "mapi/recipient_facts.h"

typedef struct sources {
    const recipient_codec *codec;
    arena *arena;
    const property *properties;
    size_t count;
} sources;

static const property *find_tag(const sources *from, uint32_t tag)
{
    for (size_t i = 0; i < from->count; i++)
        if (from->properties[i].tag == tag)
            return &from->properties[i];
    return NULL;
}

static const char *find_text(const sources *from, unsigned id)
{
    for (size_t i = 0; i < from->count; i++) {
        const property *value = &from->properties[i];
        if (tag_id(value->tag) == id && type_is_string(tag_type(value->tag)))
            return property_text(from->codec->codepage, from->arena, value);
    }
    return NULL;
}

static span find_binary(const sources *from, unsigned id)
{
    const property *value = find_tag(from, make_tag(id, PT_BINARY));
    return value ? value->data : NO_BYTES;
}

bool looks_like_address(const char *text)
{
    const char *at = text ? strchr(text, '@') : NULL;
    return at && at != text && at[1] && !strpbrk(text, " \t\r\n<>,;") && !strchr(at + 1, '@');
}

static bool take_route(facts *who, const char *type, const char *email)
{
    if (!type || !email || !*type || !*email)
        return false;
    for (const char *c = type; *c; c++)
        if (!ascii_is_digit(*c) && *c != '_' && (*c < 'A' || *c > 'Z'))
            return false;
    who->type = type;
    who->email = email;
    return true;
}

static void find_route(const sources *from, facts *who, const one_off *one_off_id)
{
    codepage *codepage = from->codec->codepage;
    const char *email = find_text(from, ID_EMAIL_ADDRESS);
    const char *key_type;
    const char *key_email;
    if (take_route(who, one_off_id->type, one_off_id->email) ||
        take_route(who, "EX",
                   exchange_id_parse(codepage, from->arena, find_binary(from, ID_ENTRY_ID)))) {
        /* The entry id takes precedence, because mail is sent to the address in it. */
    } else if (search_key_parse(from->arena, find_binary(from, ID_SEARCH_KEY), &key_type,
                                &key_email) &&
               take_route(who, key_type, arena_lower(from->arena, key_email))) {
        if (text_equal_any_case(who->name, who->email))
            who->email = who->name;
    } else {
        const char *type = find_text(from, ID_ADDRESS_TYPE);
        if (!take_route(who, type, email) && looks_like_address(email))
            take_route(who, "SMTP", email);
    }
    if (text_equal_any_case(email, who->email))
        who->email = email;
}

/* The primary proxy address is the one whose type is in capitals. */
static const char *find_proxy_address(const sources *from)
{
    uint32_t tag = make_tag(ID_PROXY_ADDRESSES, string_type(from->codec->wide));
    const property *proxies = find_tag(from, tag | PT_MULTIPLE);
    reader in = reader_of(proxies ? proxies->data : NO_BYTES);
    for (uint32_t left = read_count(&in, 4); left > 0; left--) {
        property proxy = {.tag = tag, .data = read_sized(&in)};
        const char *text = property_text(from->codec->codepage, from->arena, &proxy);
        if (text && strncmp(text, "SMTP:", 5) == 0)
            return text + 5;
    }
    return NULL;
}

static const char *find_smtp_address(const sources *from, const facts *who)
{
    const char *address = find_text(from, ID_SMTP_ADDRESS);
    if (looks_like_address(address) || looks_like_address(address = find_proxy_address(from)))
        return address;
    if (text_equal(who->type, "EX") &&
        (looks_like_address(address = find_text(from, ID_NICKNAME)) ||
         looks_like_address(address = find_text(from, ID_ORIGINAL_NAME))))
        return address;
    return NULL;
}

static void find_entry_facts(const sources *from, facts *who)
{
    const char *nickname = find_text(from, ID_NICKNAME);
    if (!text_equal(nickname, usual_nickname(who)))
        who->nickname = nickname;
    const char *dropdown = find_text(from, ID_DROPDOWN);
    if (!text_equal(dropdown, usual_dropdown(from->codec->scratch, who, " ")) &&
        !text_equal(dropdown, usual_dropdown(from->codec->scratch, who, "  ")))
        who->dropdown = dropdown;
    const property *weight = find_tag(from, make_tag(ID_WEIGHT, PT_LONG));
    if (weight)
        who->weight = (int32_t)weight->scalar;
}

facts facts_from_properties(const recipient_codec *codec, arena *arena, const property *properties,
                            size_t count)
{
    const sources from = {codec, arena, properties, count};
    facts who = {.name = find_text(&from, ID_DISPLAY_NAME), .weight = DEFAULT_WEIGHT};
    one_off one_off_id;
    if (!one_off_parse(codec->codepage, arena, find_binary(&from, ID_ENTRY_ID), &one_off_id))
        one_off_id = (one_off){0};
    find_route(&from, &who, &one_off_id);
    who.address = text_equal(who.type, "SMTP") ? who.email : find_smtp_address(&from, &who);
    if (who.address && !who.type)
        take_route(&who, "SMTP", who.address);
    if (!who.name)
        who.name = one_off_id.name ? one_off_id.name : who.address ? who.address : "";

    const property *display_type = find_tag(&from, make_tag(ID_DISPLAY_TYPE, PT_LONG));
    who.display_type = display_type ? (uint32_t)display_type->scalar : 0;
    if (codec->is_entry)
        find_entry_facts(&from, &who);
    return who;
}
