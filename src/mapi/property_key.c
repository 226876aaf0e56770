#include "base/encodings.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "mapi/property.h"
#include "mapi/property_names.h"

const word property_type_words[] = {
    {"int16", PT_SHORT},
    {"int32", PT_LONG},
    {"float", PT_FLOAT},
    {"double", PT_DOUBLE},
    {"currency", PT_CURRENCY},
    {"floating-time", PT_APPTIME},
    {"error", PT_ERROR},
    {"boolean", PT_BOOLEAN},
    {"int64", PT_I8},
    {"string8", PT_STRING8},
    {"unicode", PT_UNICODE},
    {"time", PT_SYSTIME},
    {"guid", PT_CLSID},
    {"binary", PT_BINARY},
    {"int32-list", PT_MULTIPLE | PT_LONG},
    {"string8-list", PT_MULTIPLE | PT_STRING8},
    {"unicode-list", PT_MULTIPLE | PT_UNICODE},
    {"binary-list", PT_MULTIPLE | PT_BINARY},
    {0},
};

static unsigned usual_type(const property_name *known, bool wide)
{
    unsigned multiple = known->type & PT_MULTIPLE;
    return type_is_string(known->type ^ multiple) ? multiple | string_type(wide) : known->type;
}

const char *property_key_text(arena *arena, property_key key, bool wide)
{
    writer text = writer_in(arena);
    const property_name *known = property_name_by_id(tag_id(key.tag));
    const char *type = word_for(property_type_words, tag_type(key.tag));
    bool is_usual = known && usual_type(known, wide) == tag_type(key.tag);
    if (is_usual || (known && type)) {
        write_text(&text, PROPERTY_NAME_PREFIX);
        write_text(&text, known->name);
        if (!is_usual)
            write_printf(&text, ".%s", type);
    } else {
        write_text(&text, "0x");
        write_hex_number(&text, key.tag, 8);
    }
    if (key.raw)
        write_text(&text, ".raw");
    if (key.number > 1)
        write_printf(&text, " (%u)", (unsigned)key.number);
    return writer_text(&text);
}

/* Cuts the text at the last `separator` and returns what followed it, or NULL. */
static char *cut_suffix(char *text, char separator)
{
    char *found = strrchr(text, separator);
    if (found)
        *found++ = '\0';
    return found;
}

static bool parse_number_suffix(char *text, uint32_t *number)
{
    char *suffix = cut_suffix(text, ' ');
    int64_t value = 1;
    if (suffix && (suffix[0] != '(' || !cut_suffix(suffix, ')') ||
                   !parse_integer(suffix + 1, &value) || value < 1 || value > UINT16_MAX))
        return false;
    *number = (uint32_t)value;
    return true;
}

static bool parse_tag(const char *name, const char *type, bool wide, uint32_t *tag)
{
    int64_t number;
    if (text_starts_any_case(name, "0x")) {
        if (type || !parse_integer(name, &number) || number < 0 || number > UINT32_MAX)
            return false;
        *tag = (uint32_t)number;
        return true;
    }
    const property_name *known = text_starts_any_case(name, PROPERTY_NAME_PREFIX)
                                     ? property_name_by_text(name + strlen(PROPERTY_NAME_PREFIX))
                                     : NULL;
    if (!known)
        return false;
    number = type ? word_value(property_type_words, &(node){.kind = NODE_TEXT, .text = type}, -1)
                  : usual_type(known, wide);
    *tag = make_tag(known->id, (uint16_t)number);
    return number >= 0;
}

bool property_key_parse(job *job, const node *value, bool wide, property_key *key)
{
    char *name = arena_lower(job->arena, value->key);
    if (parse_number_suffix(name, &key->number)) {
        const char *type = cut_suffix(name, '.');
        key->raw = text_equal(type, "raw");
        if (key->raw)
            type = cut_suffix(name, '.');
        if (parse_tag(name, type, wide, &key->tag))
            return true;
    }
    bool has_prefix = text_starts_any_case(name, PROPERTY_NAME_PREFIX);
    guess best = guess_for(name + (has_prefix ? strlen(PROPERTY_NAME_PREFIX) : 0));
    for (size_t i = 0; i < property_name_count; i++)
        guess_offer(&best, property_names[i].name);
    job_report(job, SEVERITY_ERROR, value->key_at,
               "unknown property `%s`; did you mean `" PROPERTY_NAME_PREFIX "%s`? Any property can "
               "also be given by its tag, such as 0x3A06001F",
               text_excerpt(job->arena, value->key), best.nearest ? best.nearest : "DisplayName");
    return false;
}
