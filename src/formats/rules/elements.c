#include "formats/rules/elements.h"

#include "formats/rules/form_properties.h"

enum {
    FIRST_ACTION = 300,
    FIRST_EXCEPTION = 500,
    LARGEST_SIZE_KB = 2097151
};

static const word importances[] = {{"low", 0}, {"normal", 1}, {"high", 2}, {0}};
static const word sensitivities[] = {
    {"normal", 0}, {"personal", 1}, {"private", 2}, {"confidential", 3}, {0}};
static const word due_dates[] = {{"today", 1},
                                 {"tomorrow", 2},
                                 {"this-week", 3},
                                 {"next-week", 4},
                                 {"no-date", 7},
                                 {"complete", 10},
                                 {0}};

static const shape importance_shape = WORD_SHAPE(importances);
static const shape sensitivity_shape = WORD_SHAPE(sensitivities);
static const shape due_shape = WORD_SHAPE(due_dates);
static const shape words_shape = LIST_SHAPE("word", &text_shape);
static const shape people_shape = LIST_SHAPE("person", &text_shape);
static const shape names_shape = LIST_SHAPE("name", &text_shape);

static const field size_fields[] = {
    {"min", &u32_shape, "At least this many kilobytes. Default: 0."},
    {"max", &u32_shape, "At most this many kilobytes. Default: 2097151."},
    {0},
};
static const field relevance_fields[] = {
    {"min", &i32_shape, "The lowest relevance.", true},
    {"max", &i32_shape, "The highest relevance.", true},
    {0},
};
static const field date_span_fields[] = {
    {"after", &date_shape, "Local time. A bare date means 23:59 of that day, as in Outlook."},
    {"before", &date_shape, "Local time. A bare date means the start of that day."},
    {0},
};
static const field form_fields[] = {
    {"name", &text_shape, "The form's name.", true},
    {"class", &text_shape, "Its message class, such as IPM.Note.", true},
    {0},
};
static const field flag_fields[] = {
    {"text", &text_shape, "What to flag it for. Default: Follow up."},
    {"days", &u32_shape, "Days until it is due. Default: 0."},
    {0},
};
static const field follow_up_fields[] = {
    {"text", &text_shape, "What to flag it for. Default: Follow up."},
    {"due", &due_shape, "When it is due. Default: today."},
    {0},
};
static const field custom_action_fields[] = {
    {"location", &text_shape, "The add-in: a version, its DLL and an entry point.", true},
    {"name", &text_shape, "The action's name.", true},
    {"options", &text_shape, "The add-in's own settings."},
    {"value", &text_shape, "What the rule's description shows."},
    {0},
};
static const field script_fields[] = {
    {"name", &text_shape, "What the rule's description shows.", true},
    {"function", &text_shape, "The macro, such as Project1.FileMail.", true},
    {0},
};
static const field policy_fields[] = {
    {"name", &text_shape, "The policy's name.", true},
    {"guid", &guid_shape, "The policy's tag on the server.", true},
    {0},
};

static const shape size_shape = LINE_SHAPE("size-range", size_fields);
static const shape relevance_shape = LINE_SHAPE("relevance-range", relevance_fields);
static const shape date_span_shape = LINE_SHAPE("date-span", date_span_fields);
static const shape form_shape = LINE_SHAPE("form", form_fields);
static const shape forms_shape = LIST_SHAPE("form", &form_shape);
static const shape flag_shape = LINE_SHAPE("flag", flag_fields);
static const shape follow_up_shape = LINE_SHAPE("follow-up", follow_up_fields);
static const shape custom_action_shape = RECORD_SHAPE("custom-action", custom_action_fields);
static const shape script_shape = LINE_SHAPE("script", script_fields);
static const shape policy_shape = LINE_SHAPE("retention-policy", policy_fields);

// clang-format off
#define SPARE(value) {PART_SPARE, .usual = (value)}
#define FLAG_TEXT {PART_TEXT, "text", .usual_text = "Follow up"}

static const item_layout text        = {{{PART_TEXT}}};
static const item_layout path        = {{{PART_PATH}}};
static const item_layout words       = {{{PART_TEXT}}, .repeats = true};
static const item_layout number      = {{{PART_U32}}};
static const item_layout difference  = {{{PART_I32}}};
static const item_layout importance  = {{{PART_WORD, .words = importances}}};
static const item_layout sensitivity = {{{PART_WORD, .words = sensitivities}}};
static const item_layout categories  = {{{PART_CATEGORIES}}};
static const item_layout matched     = {{{PART_PEOPLE}, SPARE(1), SPARE(0)}};
static const item_layout forwarded   = {{{PART_PEOPLE}, SPARE(0), SPARE(0)}};
static const item_layout copied      = {{{PART_PEOPLE}, SPARE(0), SPARE(1)}};
static const item_layout flagged     = {{SPARE(0), {PART_TEXT}, SPARE(1)}};
static const item_layout flag        = {{{PART_U32, "days"}, FLAG_TEXT, SPARE(0)}};
static const item_layout follow_up   = {{{PART_WORD, "due", 1, due_dates}, FLAG_TEXT}};
static const item_layout size        = {{{PART_U32, "min"}, {PART_U32, "max", LARGEST_SIZE_KB}}};
static const item_layout relevance   = {{{PART_I32, "min"}, {PART_I32, "max"}}};
static const item_layout date_span   = {{{PART_DATE_SPAN}}};
static const item_layout properties  = {{{PART_FORM_PROPERTIES}}};
static const item_layout forms       = {{{PART_TEXT, "name"}, {PART_TEXT8, "class"}}, .repeats = true};
static const item_layout script      = {{{PART_TEXT, "name"}, {PART_TEXT, "function"}}};
static const item_layout policy      = {{{PART_GUID, "guid"}, {PART_TEXT, "name"}}};
static const item_layout custom      = {{{PART_TEXT, "location"}, {PART_TEXT, "name"},
                                         {PART_TEXT, "options"}, {PART_TEXT, "value"}}};
static const item_layout folder      = {{{PART_BYTES, "id"}, {PART_STORE, "store"},
                                         {PART_TEXT, "name"}, {PART_FOLDER_KIND}}, .table = BOUND_FOLDER};
static const item_layout account     = {{{PART_TEXT, "name"}, {PART_TEXT8, "id"}}, .table = BOUND_ACCOUNT};
static const item_layout book        = {{{PART_BYTES, "id"}, {PART_TEXT, "name"}}, .table = BOUND_ADDRESS_BOOK};
static const item_layout reply       = {{{PART_BYTES, "id"}, {PART_TEXT, "name"}}, .table = BOUND_REPLY};
static const item_layout computer    = {{{PART_GUID, "id"}}, .table = BOUND_COMPUTER};

#define CLIENT .client_only = true

const element_kind element_kinds[] = {
    /* key, value, and Outlook's wording                                                                      id     exception layout */
    {{"from", &people_shape, "from people or public group"},                                                  0x0CB, 0x1F7, &matched},
    {{"subject-contains", &words_shape, "with specific words in the subject"},                                0x0CD, 0x1F9, &words},
    {{"move-to", &text_shape, "move it to the specified folder"},                                             0x12C, 0,     &folder},
    {{"stop", NULL, "stop processing more rules"},                                                            0x142},
    {{"sent-to", &people_shape, "sent to people or public group"},                                            0x0CC, 0x1F8, &matched},
    {{"to-me", NULL, "where my name is in the To box"},                                                       0x0C8, 0x1F4},
    {{"only-to-me", NULL, "sent only to me"},                                                                 0x0C9, 0x1F5},
    {{"not-to-me", NULL, "where my name is not in the To box"},                                               0x0CA, 0x1F6},
    {{"cc-me", NULL, "where my name is in the Cc box"},                                                       0x0E2, 0x20E},
    {{"to-or-cc-me", NULL, "where my name is in the To or Cc box"},                                           0x0E3, 0x20F},
    {{"body-contains", &words_shape, "with specific words in the body"},                                      0x0CE, 0x1FA, &words},
    {{"subject-or-body-contains", &words_shape, "with specific words in the subject or body"},                0x0CF, 0x1FB, &words},
    {{"header-contains", &words_shape, "with specific words in the message header"},                          0x0E8, 0x213, &words},
    {{"recipient-address-contains", &words_shape, "with specific words in the recipient's address"},          0x0E5, 0x211, &words},
    {{"sender-address-contains", &words_shape, "with specific words in the sender's address"},                0x0E6, 0x212, &words},
    {{"flagged-for", &text_shape, "flagged for action"},                                                      0x0D0, 0x1FC, &flagged},
    {{"importance", &importance_shape, "marked as importance"},                                               0x0D2, 0x1FE, &importance},
    {{"sensitivity", &sensitivity_shape, "marked as sensitivity"},                                            0x0D3, 0x1FF, &sensitivity},
    {{"category", &names_shape, "assigned to category"},                                                      0x0D7, 0x203, &categories},
    {{"any-category", NULL, "assigned to any category"},                                                      0x0F6, 0x21A, NULL, 2007},
    {{"automatic-reply", NULL, "which is an automatic reply"},                                                0x0DC, 0x208},
    {{"has-attachment", NULL, "which has an attachment"},                                                     0x0DE, 0x20A},
    {{"meeting-request", NULL, "which is a meeting invitation or update"},                                    0x0F1, 0x216, NULL, 2003},
    {{"form-properties", &form_properties_shape, "with selected properties of documents or forms"},           0x0DF, 0x20B, &properties},
    {{"size-kb", &size_shape, "with a size in a specific range"},                                             0x0E0, 0x20C, &size},
    {{"relevance", &relevance_shape, "with a relevance in a specific range"},                                 0x0ED, 0,     &relevance, 2000},
    {{"received", &date_span_shape, "received in a specific date span"},                                      0x0E1, 0x20D, &date_span},
    {{"uses-form", &forms_shape, "uses the named form"},                                                      0x0E4, 0x210, &forms},
    {{"infopath-form", &forms_shape, "which is a specific InfoPath form"},                                    0x0F4, 0x218, &forms, 2003},
    {{"through-account", &text_shape, "through the specified account"},                                       0x0EE, 0x214, &account, 2002, CLIENT},
    {{"sender-in-address-book", &text_shape, "sender is in specified Address Book"},                          0x0F0, 0x215, &book, 2002, CLIENT},
    {{"on-this-computer", &text_shape, "on this computer only"},                                              0x0EF, 0,     &computer, 2002, CLIENT},
    {{"rss-title-contains", &words_shape, "from RSS Feeds with specified text in the title"},                 0x0F5, 0x219, &words, 2007, CLIENT},
    {{"any-rss-feed", NULL, "from any RSS Feed"},                                                             0x0F7, 0x21B, NULL, 2007, CLIENT},
    {{"net-folder-message", NULL, "which is a Net Folders message"},                                          0x0E7, CLIENT},
    {{"exception-list", &text_shape, "from senders on my exception list"},                                    0x0E9, 0,     &text, CLIENT},
    {{"junk-senders", &text_shape, "suspected to be junk e-mail or from junk senders"},                       0x0EB, 0,     &text, CLIENT},
    {{"adult-senders", &text_shape, "containing adult content or from adult content senders"},                0x0EC, 0,     &text, CLIENT},
    {{"alert", &text_shape, "which is the named SharePoint alert"},                                           0x0F3, 0,     &text, 2003},

    {{"copy-to", &text_shape, "move a copy to the specified folder"},                                         0x139, 0,     &folder},
    {{"delete", NULL, "delete it"},                                                                           0x12D},
    {{"delete-permanently", NULL, "permanently delete it"},                                                   0x14A, 0,     NULL, 2000, CLIENT},
    {{"print", NULL, "print it"},                                                                             0x148, 0,     NULL, 2000, CLIENT},
    {{"mark-read", NULL, "mark it as read"},                                                                  0x14C, 0,     NULL, 2002},
    {{"forward-to", &people_shape, "forward it to people or public group"},                                   0x12E, 0,     &forwarded},
    {{"forward-as-attachment-to", &people_shape, "forward it to people or public group as an attachment"},    0x147, 0,     &forwarded, 2000},
    {{"redirect-to", &people_shape, "redirect it to people or public group"},                                 0x144, 0,     &copied},
    {{"cc", &people_shape, "Cc the message to people or public group"},                                       0x13C, 0,     &copied, CLIENT},
    {{"reply-with-template", &text_shape, "reply using a specific template (its path)"},                      0x12F, 0,     &path, CLIENT},
    {{"play-sound", &text_shape, "play a sound (its path)"},                                                  0x136, 0,     &path, CLIENT},
    {{"start-application", &text_shape, "start application (its path)"},                                      0x149, 0,     &path, 2002, CLIENT},
    {{"server-reply", &text_shape, "have server reply using a specific message"},                             0x146, 0,     &reply},
    {{"show-alert", &text_shape, "display a specific message in the New Item Alert window"},                  0x130, 0,     &text, CLIENT},
    {{"desktop-alert", NULL, "display a Desktop Alert"},                                                      0x14F, 0,     NULL, 2003, CLIENT},
    {{"flag", &flag_shape, "flag message for action in a number of days"},                                    0x131, 0,     &flag, CLIENT},
    {{"follow-up", &follow_up_shape, "flag message for follow up at this time"},                              0x151, 0,     &follow_up, 2007, CLIENT},
    {{"clear-flag", NULL, "clear the Message Flag"},                                                          0x132, CLIENT},
    {{"add-category", &names_shape, "assign it to the category"},                                             0x133, 0,     &categories},
    {{"clear-categories", NULL, "clear message's categories"},                                                0x152, 0,     NULL, 2007},
    {{"set-importance", &importance_shape, "mark it as importance"},                                          0x137, 0,     &importance},
    {{"set-sensitivity", &sensitivity_shape, "mark it as sensitivity"},                                       0x138, 0,     &sensitivity},
    {{"notify-when-read", NULL, "notify me when it is read"},                                                 0x13A, CLIENT},
    {{"notify-when-delivered", NULL, "notify me when it is delivered"},                                       0x13B, CLIENT},
    {{"defer-minutes", &u32_shape, "defer delivery by a number of minutes"},                                  0x13E, 0,     &number, CLIENT},
    {{"custom-action", &custom_action_shape, "perform a custom action"},                                      0x13F, 0,     &custom, CLIENT},
    {{"run-script", &script_shape, "run a script"},                                                           0x14B, 0,     &script, 2002, CLIENT},
    {{"retention-policy", &policy_shape, "apply retention policy"},                                           0x153, 0,     &policy, 2016},
    {{"net-folder-action", NULL, "process it as a Net Folders message"},                                      0x141, CLIENT},
    {{"skip-junk-check", NULL, "do not search it for commercial or adult content"},                           0x143, CLIENT},
    {{"add-relevance", &i32_shape, "add a number to its relevance"},                                          0x145, 0,     &difference, 2000},

    {{UNKNOWN_ELEMENT_KEY, &hex32_shape, "an element that oltext does not know, and that has no items"}},
    {{0}},
};
// clang-format on

section section_of_id(uint32_t id)
{
    return id < FIRST_ACTION ? SECTION_WHEN : id < FIRST_EXCEPTION ? SECTION_THEN : SECTION_UNLESS;
}

static bool is_condition(const field *row)
{
    return ((const element_kind *)row)->id < FIRST_ACTION;
}

static bool is_action(const field *row)
{
    const element_kind *kind = (const element_kind *)row;
    return !kind->id || kind->id >= FIRST_ACTION;
}

static bool is_exception(const field *row)
{
    const element_kind *kind = (const element_kind *)row;
    return !kind->id || kind->exception_id;
}

#define ELEMENT_SHAPE(noun, test)                                                                  \
    {                                                                                              \
        .kind = SHAPE_CHOICE, .name = (noun), .fields = &element_kinds[0].text,                    \
        .stride = sizeof(element_kind), .admits = (test),                                          \
        .advice = "conditions go under `when`, actions under `then`, and only some conditions "    \
                  "can also go under `unless`"                                                     \
    }

static const shape condition_shape = ELEMENT_SHAPE("condition", is_condition);
static const shape action_shape = ELEMENT_SHAPE("action", is_action);
static const shape exception_shape = ELEMENT_SHAPE("exception", is_exception);

const char *const section_keys[SECTION_COUNT] = {"when", "then", "unless"};
const shape section_shapes[SECTION_COUNT] = {LIST_SHAPE("condition", &condition_shape),
                                             LIST_SHAPE("action", &action_shape),
                                             LIST_SHAPE("exception", &exception_shape)};

const element_kind *element_by_id(uint32_t id)
{
    for (const element_kind *kind = element_kinds; id && kind->id; kind++)
        if (kind->id == id || kind->exception_id == id)
            return kind;
    return NULL;
}

const element_kind *element_kind_of(const node *element)
{
    const char *key = choice_key(element);
    for (const element_kind *kind = element_kinds; key && kind->text.key; kind++)
        if (text_equal(kind->text.key, key))
            return kind;
    return NULL;
}

void describe_elements(writer *out)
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
        if (kind->layout && kind->layout->table)
            write_printf(out, "`%s` ", binding_kinds[kind->layout->table].key);
        write_text(out, "|\n");
    }
}
