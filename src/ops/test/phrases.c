#include "ops/test/phrases.h"

#include "base/unicode.h"
#include "text/yaml_text.h"

void write_line(writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vprintf(out->arena, format, arguments);
    va_end(arguments);
    write_for_reading(out, line);
    write_char(out, '\n');
}

const char *counted(arena *arena, size_t count, const char *noun)
{
    return arena_printf(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *rule_phrase(arena *arena, const mail_rule *rule)
{
    return arena_printf(arena, "rule %zu '%s'", rule->number, text_excerpt(arena, rule->name));
}

const char *place_phrase(arena *arena, const char *file, mail_place place)
{
    writer out = writer_in(arena);
    write_text(&out, file ? file : "input");
    if (place.folder)
        write_printf(&out, ", folder %s", place.folder);
    if (place.number)
        write_printf(&out, ", message %zu", place.number);
    return writer_text(&out);
}

const char *person_phrase(const mail_person *who)
{
    return who->address    ? who->address
           : who->exchange ? who->exchange
           : who->name     ? who->name
                           : "nobody";
}

const char *message_phrase(const tried *tried)
{
    arena *arena = tried->arena;
    if (tried->test)
        return arena_printf(arena, "test '%s'", tried->test);
    const mail_person *author = &tried->message->author;
    const char *shown = !author->address && author->name ? author->name : person_phrase(author);
    return arena_printf(arena, "%s: '%s' from %s", place_phrase(arena, tried->file, tried->place),
                        text_excerpt(arena, tried->message->subject), text_excerpt(arena, shown));
}

const char *clause_phrase(arena *arena, const clause *clause)
{
    if (!clause->value)
        return clause_key(clause);
    return arena_printf(arena, "%s: %s", clause_key(clause),
                        text_excerpt(arena, yaml_inline(arena, clause->value)));
}

const char *recipient_phrase(arena *arena, const term *recipient)
{
    const rule_person *who = recipient->person;
    const char *shown = who && who->address ? who->address : recipient->text;
    return who && who->exchange
               ? arena_printf(arena, "%s (by the Exchange name %s)", shown, who->exchange)
               : shown;
}

static void write_consequence(writer *out, const consequence *next)
{
    write_text(out, next->is_sure ? "" : "perhaps ");
    if (next->folder)
        write_text(out, next->folder);
    else if (next->term)
        write_printf(out, "%s: %s", clause_key(next->action),
                     recipient_phrase(out->arena, next->term));
    else
        write_text(out, clause_phrase(out->arena, next->action));
}

const char *outcome_phrase(arena *arena, const outcome *outcome)
{
    writer out = writer_in(arena);
    lookup unsure = lookup_in(arena);
    for (int is_folder = 1; is_folder >= 0; is_folder--) {
        for (size_t i = 0; i < outcome->count; i++) {
            const consequence *next = &outcome->items[i];
            writer one = writer_in(arena);
            if ((next->folder != NULL) != is_folder)
                continue;
            write_consequence(&one, next);
            if (next->is_sure || lookup_add(&unsure, writer_bytes(&one)))
                write_printf(&out, "%s%s", out.size ? ", " : "", writer_text(&one));
        }
    }
    return writer_text(&out);
}
