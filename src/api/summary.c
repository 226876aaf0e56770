#include "api/summary.h"

#include "formats/message/message.h"

oltext_summary summary_of(const format *format, const node *document, syntax written_in)
{
    summary facts = format->summarize(document);
    return (oltext_summary){.format = format->name,
                            .syntax = (oltext_syntax)written_in,
                            .outlook = facts.outlook,
                            .items = facts.items,
                            .item_noun = facts.items == 1 ? facts.one : facts.many,
                            .saved = facts.saved,
                            .outlook_name = facts.outlook_name};
}

const oltext_summary *const *summaries_inside(arena *arena, const loaded *input)
{
    VECTOR(const oltext_summary *) summaries = VECTOR_IN(arena);
    EACH (part, input->format == &message_format ? input->document : NULL) {
        const format *format = message_payload_format(part->key);
        if (!format)
            continue;
        oltext_summary *inner = NEW(arena, oltext_summary);
        *inner = summary_of(format, part, input->written_in);
        *PUSH(&summaries) = inner;
    }
    *PUSH(&summaries) = NULL;
    return summaries.items;
}
