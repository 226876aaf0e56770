/* Parses and writes a person as the text of a rule has it: "address" or "Name <address>". */
#include "formats/rules/rules.h"
#include "mapi/recipient.h"

static person parse_written(arena *arena, const char *written)
{
    if (looks_like_address(written))
        return (person){NULL, written};
    const char *open = strrchr(written, '<');
    size_t size = open ? strlen(open) : 0;
    const char *address =
        size > 2 && open[size - 1] == '>' ? arena_text(arena, span_of(open + 1, size - 2)) : NULL;
    if (!looks_like_address(address))
        return (person){written, NULL};
    span name = span_of(written, (size_t)(open - written));
    while (name.size && name.data[name.size - 1] == ' ')
        name.size--;
    if (name.size >= 2 && name.data[0] == '"' && name.data[name.size - 1] == '"')
        name = span_of(name.data + 1, name.size - 2);
    return (person){name.size ? arena_text(arena, name) : NULL, address};
}

person person_parse(arena *arena, const char *written, const node *details)
{
    person who = parse_written(arena, written);
    who.name = map_text(details, "name", who.name);
    who.address = map_text(details, "address", who.address);
    if (who.address && !*who.address)
        who.address = NULL;
    return who;
}

const char *person_write(arena *arena, person who)
{
    if (!who.name || !who.address || !*who.name || text_equal(who.name, who.address))
        return who.address ? who.address : who.name && *who.name ? who.name : NOBODY;
    return address_with_name(arena, who.name, " ", who.address);
}
