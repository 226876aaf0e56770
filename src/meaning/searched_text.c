#include "meaning/searched_text.h"

#include "base/unicode.h"
#include "base/upper_case.h"
#include "formats/rules/elements.h"

typedef struct text_visitor {
    arena *scratch;
    void (*visit)(void *context, span text, const char *doubt);
    void *context;
} text_visitor;

static bool is_same_person(const mail_person *a, const mail_person *b)
{
    if (a->exchange && b->exchange)
        return text_equal_any_case(a->exchange, b->exchange);
    return text_equal_any_case(a->address, b->address);
}

void each_searched_person(const mail_message *message, unsigned fact,
                          void (*visit)(void *context, const mail_person *who, const char *doubt),
                          void *context)
{
    if (fact == MAIL_SENDER) {
        visit(context, &message->sender, NULL);
        if (!is_same_person(&message->sender, &message->author))
            visit(context, &message->author,
                  "it matches the From line, but the message was sent by someone else on that "
                  "person's behalf");
    }
    for (size_t i = 0; fact == MAIL_RECIPIENTS && i < message->recipient_count; i++)
        visit(context, &message->recipients[i].who, NULL);
}

static void visit_key(const text_visitor *visitor, const char *type, const char *address,
                      const char *doubt)
{
    writer key = writer_in(visitor->scratch);
    write_text(&key, type);
    write_bytes(&key, unescaped(visitor->scratch, address));
    visitor->visit(visitor->context, writer_bytes(&key), doubt);
}

/* Outlook searches a person's search key, which starts with the type of the address. */
static void visit_search_keys(void *context, const mail_person *who, const char *doubt)
{
    if (who->exchange)
        visit_key(context, "EX:", who->exchange, doubt);
    if (who->exchange && !doubt)
        doubt = "the word is in the address, but Outlook may search only this person's Exchange "
                "name";
    if (who->address)
        visit_key(context, "SMTP:", who->address, doubt);
}

void each_searched_text(arena *scratch, const mail_message *message, unsigned fact,
                        void (*visit)(void *context, span text, const char *doubt), void *context)
{
    if (fact == MAIL_SUBJECT) {
        visit(context, unescaped(scratch, message->subject), NULL);
    } else if (fact == MAIL_BODY) {
        visit(context, message->body.sure, NULL);
        visit(context, message->body.doubtful,
              "the word is only in a link, or in another version of the body");
    } else if (fact == MAIL_HEADERS) {
        visit(context, message->headers.sure, NULL);
        visit(context, message->headers.doubtful,
              "the word is in a header only once that is decoded or unfolded");
    } else {
        each_searched_person(message, fact, visit_search_keys,
                             &(text_visitor){scratch, visit, context});
    }
}

static bool has_only_name(const mail_person *who)
{
    return who->name && !who->address && !who->exchange;
}

const char *unread_part(const mail_message *message, unsigned facts)
{
    if (facts & MAIL_SUBJECT && message->subject_is_incomplete)
        return "a part of the subject cannot be read; --codepage may help";
    if (facts & MAIL_BODY && message->body.is_incomplete)
        return "a part of the body cannot be read";
    if (facts & MAIL_HEADERS && message->headers.is_incomplete)
        return "a part of the headers cannot be read";
    if (facts & MAIL_SENDER && has_only_name(&message->sender))
        return "the message has a name for its sender, but no address";
    for (size_t i = 0; facts & MAIL_RECIPIENTS && i < message->recipient_count; i++)
        if (has_only_name(&message->recipients[i].who))
            return "the message has a name for a recipient, but no address";
    return NULL;
}

span unescaped(arena *arena, const char *text)
{
    if (!strchr(text, '{'))
        return span_of_text(text);
    writer plain = writer_in(arena);
    while (*text)
        write_utf8(&plain, text_next(&text));
    return writer_bytes(&plain);
}

static uint32_t loose_character(uint32_t character)
{
    enum {
        NO_BREAK_SPACE = 0xA0,
        DOTTED_CAPITAL_I = 0x130,
        FIRST_WITHOUT_CASE = 0x2500,
        FULL_WIDTH_LETTERS = 0xFF00
    };
    if (character == NO_BREAK_SPACE)
        return ' ';
    if (character == DOTTED_CAPITAL_I)
        return 'I';
    bool has_case = character < FIRST_WITHOUT_CASE || character >= FULL_WIDTH_LETTERS;
    return has_case ? upper_case(character) : character;
}

span loose_form(arena *arena, span utf8)
{
    if (is_ascii(utf8))
        return NO_BYTES;
    writer loose = writer_in(arena);
    size_t copied = 0;
    for (size_t at = 0; at < utf8.size;) {
        size_t start = at;
        if (utf8.data[at] < 0x80) {
            at++;
            continue;
        }
        uint32_t character = utf8_next(utf8, &at);
        uint32_t replacement = loose_character(character);
        if (replacement == character)
            continue;
        write_bytes(&loose, span_of(utf8.data + copied, start - copied));
        write_utf8(&loose, replacement);
        copied = at;
    }
    if (copied)
        write_bytes(&loose, span_from(utf8, copied));
    return writer_bytes(&loose);
}
