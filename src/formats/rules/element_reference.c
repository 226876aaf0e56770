/* The table of elements, as the last part of the reference page. */
#include "formats/rules/codec.h"

// clang-format off
static const word fact_words[] = {
    {"sender", MAIL_SENDER}, {"recipients", MAIL_RECIPIENTS}, {"subject", MAIL_SUBJECT},
    {"body", MAIL_BODY}, {"headers", MAIL_HEADERS}, {"attachments", MAIL_ATTACHMENTS},
    {"size", MAIL_SIZE}, {"date", MAIL_DATE}, {"message class", MAIL_CLASS},
    {"RSS feed", MAIL_FEED}, {"categories", MAIL_CATEGORIES}, {"importance", MAIL_IMPORTANCE},
    {"sensitivity", MAIL_SENSITIVITY}, {"flag", MAIL_FLAG}, {"relevance", MAIL_RELEVANCE},
    {"form properties", MAIL_PROPERTIES}, {"read state", MAIL_READ_STATE},
    {"retention", MAIL_RETENTION}, {"your addresses", MAIL_OWNER}, {"account", MAIL_ACCOUNT},
    {"computer", MAIL_COMPUTER}, {"a list that Outlook keeps", MAIL_KEPT_LIST}, {0}};

static const word trait_words[] = {
    {"files the message", FILES_MAIL}, {"deletes the message", DELETES_MAIL},
    {"takes it out of the Inbox", DISPOSES_OF_MAIL}, {"sends the message to others", SENDS_MAIL},
    {"replies", REPLIES}, {"delays the message", DELAYS_MAIL}, {"notifies you", NOTIFIES},
    {"stops later rules", STOPS_RULES}, {"starts a program", STARTS_PROGRAM},
    {"runs a script", RUNS_SCRIPT}, {"runs an add-in", RUNS_ADD_IN},
    {"controls a feature of Outlook", STEERS_OUTLOOK}, {0}};
// clang-format on

static const word direction_words[] = {
    {"received", RECEIVED_MAIL}, {"sent", SENT_MAIL}, {"any", ANY_MAIL}, {0}};

/* Appends `lead` and the words for the set bits to the table cell that began at `start`. Writes
 * nothing if no bit is set. */
static void write_bits(writer *out, size_t start, const char *lead, const word *words,
                       unsigned bits)
{
    const char *gap = arena_printf(out->arena, "%s%s", out->size > start ? "; " : "", lead);
    for (; words->text; words++) {
        if (bits & words->value) {
            write_printf(out, "%s%s", gap, words->text);
            gap = ", ";
        }
    }
}

static void write_key_cell(writer *out, const char *key)
{
    if (key)
        write_printf(out, "`%s` ", key);
    write_char(out, '|');
}

static void describe_meanings(writer *out)
{
    write_text(out,
               "## What the elements do\n\n"
               "\"Mail\" says which rules Outlook's dialog offers the element for. It is \"any\" "
               "too where no "
               "limit is known.\n\"Comes with\" is what Outlook adds to every rule that has the "
               "element.\n\n"
               "| Key | Does | Mail | Comes with |\n|---|---|---|---|\n");
    for (const element_kind *kind = element_kinds; kind->id; kind++) {
        write_printf(out, "| `%s` | ", kind->text.key);
        size_t start = out->size;
        write_bits(out, start, "", trait_words, kind->traits);
        write_bits(out, start, "reads ", fact_words, kind->reads);
        write_bits(out, start, "can change ", fact_words, kind->changes);
        write_printf(out, " | %s | ", word_for(direction_words, kind->direction));
        write_key_cell(out, kind->needs);
        write_char(out, '\n');
    }
}

static void describe_ids(writer *out)
{
    write_text(out,
               "## Element ids\n\n"
               "`--outlook` refuses to convert an element for a version before its first.\n\n"
               "| Key | Id | As an exception | First in | Bound in |\n|---|---|---|---|---|\n");
    for (const element_kind *kind = element_kinds; kind->id; kind++) {
        write_printf(out, "| `%s` | 0x%X | ", kind->text.key, (unsigned)kind->id);
        if (kind->exception_id)
            write_printf(out, "0x%X ", (unsigned)kind->exception_id);
        write_text(out, "| ");
        if (kind->since)
            write_printf(out, "%d ", kind->since);
        write_text(out, "| ");
        write_key_cell(out, binding_kinds[element_table(kind)].key);
        write_char(out, '\n');
    }
}

void describe_elements(writer *out)
{
    describe_meanings(out);
    write_char(out, '\n');
    describe_ids(out);
}
