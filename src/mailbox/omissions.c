/* Names the hidden messages that hold nothing which oltext can write as a file. */
#include "base/lookup.h"
#include "base/unicode.h"
#include "mailbox/mailbox.h"

typedef enum naming {
    BY_NOTHING,
    BY_NAME,
    BY_CLASS
} naming;

typedef struct omission_kind {
    const char *class_start;
    const char *provider; /* NULL for any */
    const char *what;
    naming naming;
} omission_kind;

/* The first row that fits is taken, and the last fits everything. Rows that have the same `what`
 * follow each other, and share a note. */
static const omission_kind omission_kinds[] = {
    {"IPM.ExtendedRule.Message", "JunkEmailRule",
     "the Junk E-mail Rule, which has the safe and blocked senders", BY_NOTHING},
    {"IPM.ExtendedRule.Message", NULL, "server rules, in Exchange's own form", BY_NAME},
    {"IPM.Rule.", NULL, "server rules, in Exchange's own form", BY_NAME},
    {"IPM.RuleOrganizer", NULL, "a message for rules that has none in it", BY_NOTHING},
    {"IPM.Note.Rules.", NULL, "the texts of automatic replies", BY_NAME},
    {"IPM.Microsoft.CustomAction", NULL, "Quick Steps", BY_NAME},
    {"IPM.ConversationAction", NULL, "actions for single conversations", BY_NOTHING},
    {"IPM.Microsoft.WunderBar.SFInfo", NULL, "the definitions of search folders", BY_NAME},
    {"IPM.Microsoft.WunderBar.", NULL, "favourites and other links in the navigation pane",
     BY_NAME},
    {"IPM.Microsoft.FolderDesign.NamedView", NULL, "views in a form that oltext does not know",
     BY_NAME},
    {"IPM.Microsoft.FolderDesign.FormsDescription", NULL, "custom forms", BY_NAME},
    {"IPC.MS.REN.USERFIELDS", NULL, "the user-defined fields of folders", BY_NOTHING},
    {"IPC.MS.Outlook.AgingProperties", NULL, "AutoArchive settings", BY_NOTHING},
    {"IPM.Sharing.", NULL, "subscriptions to feeds and shared folders", BY_NAME},
    {"IPM.Configuration.", NULL, "configuration that is not kept in a stream", BY_CLASS},
    {"", NULL, "other hidden messages", BY_CLASS},
};

typedef struct tally {
    size_t count;
    writer names;
    lookup seen;
} tally;

/* Returns the first row of those that share the omission's note. */
static size_t row_for(const mailbox_omission *omission)
{
    size_t row = 0;
    while (!text_starts_any_case(omission->class_name, omission_kinds[row].class_start) ||
           (omission_kinds[row].provider &&
            !text_equal_any_case(omission->provider, omission_kinds[row].provider)))
        row++;
    while (row > 0 && text_equal(omission_kinds[row - 1].what, omission_kinds[row].what))
        row--;
    return row;
}

static void add_name(tally *tally, naming naming, const mailbox_omission *omission)
{
    const char *name = naming == BY_CLASS ? omission->class_name : omission->name;
    if (naming != BY_NOTHING && *name && lookup_add(&tally->seen, span_of_text(name)))
        write_printf(&tally->names, "%s'%s'", tally->names.size ? ", " : ": ",
                     text_excerpt(tally->names.arena, name));
}

void mailbox_note_omissions(job *job, const mailbox_content *content)
{
    tally tallies[COUNT_OF(omission_kinds)];
    for (size_t row = 0; row < COUNT_OF(tallies); row++)
        tallies[row] = (tally){0, writer_in(job->arena), lookup_in(job->arena)};
    for (size_t i = 0; i < content->omissions.count; i++) {
        const mailbox_omission *omission = &content->omissions.items[i];
        size_t row = row_for(omission);
        tallies[row].count++;
        add_name(&tallies[row], omission_kinds[row].naming, omission);
    }
    for (size_t row = 0; row < COUNT_OF(tallies); row++) {
        tally *tally = &tallies[row];
        if (tally->count)
            job_note(job, "not written: %s (%zu message%s%s)", omission_kinds[row].what,
                     tally->count, tally->count == 1 ? "" : "s", writer_text(&tally->names));
    }
}
