#include "formats/rules/elements.h"

#include "formats/rules/form_properties.h"
#include "formats/rules/rules.h"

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

const shape importance_shape = WORD_SHAPE(importances);
const shape sensitivity_shape = WORD_SHAPE(sensitivities);
static const shape due_shape = WORD_SHAPE(due_dates);
static const shape words_shape = {
    .kind = SHAPE_LIST, .name = "word", .item = &text_shape, .holds_words = true};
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

static const shape size_shape = WHOLE_SHAPE("size-range", size_fields);
static const shape relevance_shape = WHOLE_SHAPE("relevance-range", relevance_fields);
static const shape date_span_shape = WHOLE_SHAPE("date-span", date_span_fields);
static const shape form_shape = LINE_SHAPE("form", form_fields);
static const shape forms_shape = LIST_SHAPE("form", &form_shape);
static const shape flag_shape = LINE_SHAPE("flag", flag_fields);
static const shape follow_up_shape = LINE_SHAPE("follow-up", follow_up_fields);
static const shape custom_action_shape = RECORD_SHAPE("custom-action", custom_action_fields);
static const shape script_shape = LINE_SHAPE("script", script_fields);
static const shape policy_shape = LINE_SHAPE("retention-policy", policy_fields);

// clang-format off
#define SPARE(value) {PART_SPARE, .usual = (value)}
#define FLAG_TEXT {PART_TEXT, "text", .usual_text = "Follow up", .most = 100}

static const element_items text = {VALUE_TEXT, {{PART_TEXT}}};
static const element_items path = {VALUE_TEXT, {{PART_PATH, .most = 255}}};
static const element_items words = {VALUE_WORDS, {{PART_TEXT, .most = 255}}, .repeats = true};
static const element_items minutes = {VALUE_NUMBER, {{PART_U32, .most = 120}}};
static const element_items difference = {VALUE_NUMBER, {{PART_I32}}};
static const element_items importance = {VALUE_NUMBER, {{PART_WORD, .words = importances}}};
static const element_items sensitivity = {VALUE_NUMBER, {{PART_WORD, .words = sensitivities}}};
static const element_items categories = {VALUE_CATEGORIES, {{PART_CATEGORIES}}};
static const element_items matched = {VALUE_PEOPLE, {{PART_PEOPLE}, SPARE(1), SPARE(0)}};
static const element_items forwarded = {VALUE_PEOPLE, {{PART_PEOPLE}, SPARE(0), SPARE(0)}};
static const element_items copied = {VALUE_PEOPLE, {{PART_PEOPLE}, SPARE(0), SPARE(1)}};
static const element_items flagged = {
    VALUE_TEXT, {SPARE(0), {PART_TEXT, .most = 100}, SPARE(1)}};
static const element_items flag = {
    VALUE_TEXT, {{PART_U32, "days", .most = 365}, FLAG_TEXT, SPARE(0)}, .main_key = "text"};
static const element_items follow_up = {
    VALUE_TEXT, {{PART_WORD, "due", 1, due_dates}, FLAG_TEXT}, .main_key = "text"};
static const element_items size = {
    VALUE_RANGE, {{PART_U32, "min", .most = LARGEST_SIZE_KB},
                  {PART_U32, "max", LARGEST_SIZE_KB, .most = LARGEST_SIZE_KB}}};
static const element_items relevance = {VALUE_RANGE, {{PART_I32, "min"}, {PART_I32, "max"}}};
static const element_items date_span = {VALUE_DATE_SPAN, {{PART_DATE_SPAN}}};
static const element_items properties = {VALUE_FORM_PROPERTIES, {{PART_FORM_PROPERTIES}}};
static const element_items forms = {
    VALUE_FORMS, {{PART_TEXT, "name"}, {PART_TEXT8, "class"}}, .repeats = true};
static const element_items script = {
    VALUE_TEXT, {{PART_TEXT, "name"}, {PART_TEXT, "function"}}, .main_key = "function"};
static const element_items policy = {
    VALUE_TEXT, {{PART_GUID, "guid"}, {PART_TEXT, "name"}}, .main_key = "name"};
static const element_items custom = {
    VALUE_TEXT,
    {{PART_TEXT, "location"}, {PART_TEXT, "name"}, {PART_TEXT, "options"}, {PART_TEXT, "value"}},
    .main_key = "name"};
static const element_items folder = {
    VALUE_BOUND,
    {{PART_BYTES, "id"}, {PART_STORE, "store"}, {PART_TEXT, "name"}, {PART_FOLDER_KIND}},
    .table = BOUND_FOLDER};
static const element_items account = {
    VALUE_BOUND, {{PART_TEXT, "name", .most = 63}, {PART_TEXT8, "id"}}, .table = BOUND_ACCOUNT};
static const element_items book = {
    VALUE_BOUND, {{PART_BYTES, "id"}, {PART_TEXT, "name"}}, .table = BOUND_ADDRESS_BOOK};
static const element_items reply = {
    VALUE_BOUND, {{PART_BYTES, "id"}, {PART_TEXT, "name"}}, .table = BOUND_REPLY};
static const element_items computer = {VALUE_BOUND, {{PART_GUID, "id"}}, .table = BOUND_COMPUTER};

/* Each row has the key, the shape of the value and Outlook's wording; then the id, the id as an
 * exception, the items and the direction; then the meaning. The commonest come first, because
 * look-ups search in order. Directions follow Microsoft's VBA reference where it gives one. */
const element_kind element_kinds[] = {
    {{"from", &people_shape, "from people or public group"},
     0x0CB, 0x1F7, &matched, RECEIVED_MAIL, .reads = MAIL_SENDER, .test = TEST_TERMS,
     .implies = "sender-address-contains"},
    {{"subject-contains", &words_shape, "with specific words in the subject"},
     0x0CD, 0x1F9, &words, ANY_MAIL, .reads = MAIL_SUBJECT, .test = TEST_TERMS,
     .implies = "subject-or-body-contains"},
    {{"move-to", &text_shape, "move it to the specified folder"},
     0x12C, 0, &folder, RECEIVED_MAIL, .traits = FILES_MAIL | DISPOSES_OF_MAIL},
    {{"stop", NULL, "stop processing more rules"},
     0x142, 0, NULL, ANY_MAIL, .traits = STOPS_RULES},
    {{"sent-to", &people_shape, "sent to people or public group"},
     0x0CC, 0x1F8, &matched, ANY_MAIL, .reads = MAIL_RECIPIENTS, .test = TEST_TERMS,
     .implies = "recipient-address-contains"},
    {{"to-me", NULL, "where my name is in the To box"},
     0x0C8, 0x1F4, NULL, RECEIVED_MAIL, .reads = MAIL_RECIPIENTS | MAIL_OWNER, .test = TEST_TO_ME,
     .implies = "to-or-cc-me", .excludes = "not-to-me"},
    {{"only-to-me", NULL, "sent only to me"},
     0x0C9, 0x1F5, NULL, RECEIVED_MAIL, .reads = MAIL_RECIPIENTS | MAIL_OWNER,
     .test = TEST_ONLY_TO_ME, .implies = "to-me"},
    {{"not-to-me", NULL, "where my name is not in the To box"},
     0x0CA, 0x1F6, NULL, RECEIVED_MAIL, .reads = MAIL_RECIPIENTS | MAIL_OWNER,
     .test = TEST_NOT_TO_ME},
    {{"cc-me", NULL, "where my name is in the Cc box"},
     0x0E2, 0x20E, NULL, RECEIVED_MAIL, .reads = MAIL_RECIPIENTS | MAIL_OWNER, .test = TEST_CC_ME,
     .implies = "to-or-cc-me", .excludes = "to-me"},
    {{"to-or-cc-me", NULL, "where my name is in the To or Cc box"},
     0x0E3, 0x20F, NULL, RECEIVED_MAIL, .reads = MAIL_RECIPIENTS | MAIL_OWNER,
     .test = TEST_RECIPIENT_ME},
    {{"body-contains", &words_shape, "with specific words in the body"},
     0x0CE, 0x1FA, &words, ANY_MAIL, .reads = MAIL_BODY, .test = TEST_TERMS,
     .implies = "subject-or-body-contains"},
    {{"subject-or-body-contains", &words_shape, "with specific words in the subject or body"},
     0x0CF, 0x1FB, &words, ANY_MAIL, .reads = MAIL_SUBJECT | MAIL_BODY, .test = TEST_TERMS},
    {{"header-contains", &words_shape, "with specific words in the message header"},
     0x0E8, 0x213, &words, RECEIVED_MAIL, .reads = MAIL_HEADERS, .test = TEST_TERMS},
    {{"recipient-address-contains", &words_shape, "with specific words in the recipient's address"},
     0x0E5, 0x211, &words, ANY_MAIL, .reads = MAIL_RECIPIENTS, .test = TEST_TERMS},
    {{"sender-address-contains", &words_shape, "with specific words in the sender's address"},
     0x0E6, 0x212, &words, RECEIVED_MAIL, .reads = MAIL_SENDER, .test = TEST_TERMS},
    {{"flagged-for", &text_shape, "flagged for action"},
     0x0D0, 0x1FC, &flagged, ANY_MAIL, .reads = MAIL_FLAG, .test = TEST_FLAG,
     .traits = CLIENT_ONLY},
    {{"importance", &importance_shape, "marked as importance"},
     0x0D2, 0x1FE, &importance, ANY_MAIL, .reads = MAIL_IMPORTANCE, .test = TEST_IMPORTANCE},
    {{"sensitivity", &sensitivity_shape, "marked as sensitivity"},
     0x0D3, 0x1FF, &sensitivity, ANY_MAIL, .reads = MAIL_SENSITIVITY, .test = TEST_SENSITIVITY},
    {{"category", &names_shape, "assigned to category"},
     0x0D7, 0x203, &categories, ANY_MAIL, .reads = MAIL_CATEGORIES, .test = TEST_CATEGORY,
     .traits = CLIENT_ONLY, .implies = "any-category"},
    {{"any-category", NULL, "assigned to any category"},
     0x0F6, 0x21A, NULL, ANY_MAIL, .since = 2007, .reads = MAIL_CATEGORIES, .test = TEST_CATEGORY,
     .traits = CLIENT_ONLY},
    {{"automatic-reply", NULL, "which is an automatic reply"},
     0x0DC, 0x208, NULL, RECEIVED_MAIL, .reads = MAIL_CLASS, .test = TEST_AUTOMATIC_REPLY},
    {{"has-attachment", NULL, "which has an attachment"},
     0x0DE, 0x20A, NULL, ANY_MAIL, .reads = MAIL_ATTACHMENTS, .test = TEST_ATTACHMENT},
    {{"meeting-request", NULL, "which is a meeting invitation or update"},
     0x0F1, 0x216, NULL, ANY_MAIL, .since = 2003, .reads = MAIL_CLASS, .test = TEST_MEETING},
    {{"form-properties", &form_properties_shape, "with selected properties of documents or forms"},
     0x0DF, 0x20B, &properties, ANY_MAIL, .reads = MAIL_CLASS | MAIL_PROPERTIES,
     .test = TEST_UNKNOWABLE, .traits = CLIENT_ONLY},
    {{"size-kb", &size_shape, "with a size in a specific range"},
     0x0E0, 0x20C, &size, ANY_MAIL, .reads = MAIL_SIZE, .test = TEST_SIZE},
    {{"relevance", &relevance_shape, "with a relevance in a specific range"},
     0x0ED, 0, &relevance, ANY_MAIL, .since = 2000, .reads = MAIL_RELEVANCE,
     .test = TEST_UNKNOWABLE},
    {{"received", &date_span_shape, "received in a specific date span"},
     0x0E1, 0x20D, &date_span, ANY_MAIL, .reads = MAIL_DATE, .test = TEST_DATE},
    {{"uses-form", &forms_shape, "uses the named form"},
     0x0E4, 0x210, &forms, ANY_MAIL, .reads = MAIL_CLASS, .test = TEST_FORM,
     .traits = CLIENT_ONLY},
    {{"infopath-form", &forms_shape, "which is a specific InfoPath form"},
     0x0F4, 0x218, &forms, ANY_MAIL, .since = 2003, .reads = MAIL_CLASS, .test = TEST_FORM,
     .traits = CLIENT_ONLY},
    {{"through-account", &text_shape, "through the specified account"},
     0x0EE, 0x214, &account, ANY_MAIL, .since = 2002, .reads = MAIL_ACCOUNT, .test = TEST_ACCOUNT,
     .traits = CLIENT_ONLY, .needs = "on-this-computer"},
    {{"sender-in-address-book", &text_shape, "sender is in specified Address Book"},
     0x0F0, 0x215, &book, RECEIVED_MAIL, .since = 2002, .reads = MAIL_SENDER | MAIL_KEPT_LIST,
     .test = TEST_UNKNOWABLE, .traits = CLIENT_ONLY, .needs = "on-this-computer"},
    {{"on-this-computer", &text_shape, "on this computer only"},
     0x0EF, 0, &computer, ANY_MAIL, .since = 2002, .reads = MAIL_COMPUTER, .test = TEST_COMPUTER,
     .traits = CLIENT_ONLY},
    {{"rss-title-contains", &words_shape, "from RSS Feeds with specified text in the title"},
     0x0F5, 0x219, &words, RECEIVED_MAIL, .since = 2007, .reads = MAIL_FEED, .test = TEST_FEED,
     .traits = CLIENT_ONLY, .implies = "any-rss-feed"},
    {{"any-rss-feed", NULL, "from any RSS Feed"},
     0x0F7, 0x21B, NULL, RECEIVED_MAIL, .since = 2007, .reads = MAIL_FEED, .test = TEST_FEED,
     .traits = CLIENT_ONLY},
    {{"net-folder-message", NULL, "which is a Net Folders message"},
     0x0E7, 0, NULL, ANY_MAIL, .reads = MAIL_CLASS, .test = TEST_UNKNOWABLE, .traits = CLIENT_ONLY},
    {{"exception-list", &text_shape, "from senders on my exception list"},
     0x0E9, 0, &text, ANY_MAIL, .reads = MAIL_SENDER | MAIL_KEPT_LIST, .test = TEST_UNKNOWABLE,
     .traits = CLIENT_ONLY},
    {{"junk-senders", &text_shape, "suspected to be junk e-mail or from junk senders"},
     0x0EB, 0, &text, ANY_MAIL, .reads = MAIL_SENDER | MAIL_SUBJECT | MAIL_BODY | MAIL_KEPT_LIST,
     .test = TEST_UNKNOWABLE, .traits = CLIENT_ONLY},
    {{"adult-senders", &text_shape, "containing adult content or from adult content senders"},
     0x0EC, 0, &text, ANY_MAIL, .reads = MAIL_SENDER | MAIL_SUBJECT | MAIL_BODY | MAIL_KEPT_LIST,
     .test = TEST_UNKNOWABLE, .traits = CLIENT_ONLY},
    {{"alert", &text_shape, "which is the named SharePoint alert"},
     0x0F3, 0, &text, ANY_MAIL, .since = 2003, .reads = MAIL_HEADERS | MAIL_KEPT_LIST,
     .test = TEST_UNKNOWABLE},
    {{"copy-to", &text_shape, "move a copy to the specified folder"},
     0x139, 0, &folder, ANY_MAIL, .traits = FILES_MAIL},
    {{"delete", NULL, "delete it"},
     0x12D, 0, NULL, RECEIVED_MAIL, .traits = DELETES_MAIL | DISPOSES_OF_MAIL},
    {{"delete-permanently", NULL, "permanently delete it"},
     0x14A, 0, NULL, RECEIVED_MAIL, .since = 2000,
     .traits = DELETES_MAIL | ERASES_MAIL | DISPOSES_OF_MAIL | CLIENT_ONLY, .needs = "stop"},
    {{"print", NULL, "print it"},
     0x148, 0, NULL, RECEIVED_MAIL, .since = 2000, .traits = NOTIFIES | CLIENT_ONLY},
    {{"mark-read", NULL, "mark it as read"},
     0x14C, 0, NULL, RECEIVED_MAIL, .since = 2002, .changes = MAIL_READ_STATE,
     .traits = CLIENT_ONLY},
    {{"forward-to", &people_shape, "forward it to people or public group"},
     0x12E, 0, &forwarded, RECEIVED_MAIL, .traits = SENDS_MAIL | FORWARDS_MAIL},
    {{"forward-as-attachment-to", &people_shape, "forward it to people or public group as an attachment"},
     0x147, 0, &forwarded, RECEIVED_MAIL, .since = 2000, .traits = SENDS_MAIL | FORWARDS_MAIL},
    {{"redirect-to", &people_shape, "redirect it to people or public group"},
     0x144, 0, &copied, RECEIVED_MAIL, .traits = SENDS_MAIL | FORWARDS_MAIL},
    {{"cc", &people_shape, "Cc the message to people or public group"},
     0x13C, 0, &copied, SENT_MAIL, .traits = SENDS_MAIL | CLIENT_ONLY},
    {{"reply-with-template", &text_shape, "reply using a specific template (its path)"},
     0x12F, 0, &path, RECEIVED_MAIL, .traits = REPLIES | CLIENT_ONLY},
    {{"play-sound", &text_shape, "play a sound (its path)"},
     0x136, 0, &path, RECEIVED_MAIL, .traits = NOTIFIES | CLIENT_ONLY},
    {{"start-application", &text_shape, "start application (its path)"},
     0x149, 0, &path, RECEIVED_MAIL, .since = 2002, .traits = STARTS_PROGRAM | CLIENT_ONLY},
    {{"server-reply", &text_shape, "have server reply using a specific message"},
     0x146, 0, &reply, RECEIVED_MAIL, .traits = REPLIES},
    {{"show-alert", &text_shape, "display a specific message in the New Item Alert window"},
     0x130, 0, &text, RECEIVED_MAIL, .traits = NOTIFIES | CLIENT_ONLY},
    {{"desktop-alert", NULL, "display a Desktop Alert"},
     0x14F, 0, NULL, RECEIVED_MAIL, .since = 2003, .traits = NOTIFIES | CLIENT_ONLY},
    {{"flag", &flag_shape, "flag message for action in a number of days"},
     0x131, 0, &flag, ANY_MAIL, .changes = MAIL_FLAG, .traits = CLIENT_ONLY},
    {{"follow-up", &follow_up_shape, "flag message for follow up at this time"},
     0x151, 0, &follow_up, RECEIVED_MAIL, .since = 2007, .changes = MAIL_FLAG,
     .traits = CLIENT_ONLY},
    {{"clear-flag", NULL, "clear the Message Flag"},
     0x132, 0, NULL, RECEIVED_MAIL, .changes = MAIL_FLAG, .traits = CLIENT_ONLY},
    {{"add-category", &names_shape, "assign it to the category"},
     0x133, 0, &categories, ANY_MAIL, .changes = MAIL_CATEGORIES,
     .traits = CLIENT_ONLY},
    {{"clear-categories", NULL, "clear message's categories"},
     0x152, 0, NULL, ANY_MAIL, .since = 2007, .changes = MAIL_CATEGORIES,
     .traits = CLIENT_ONLY},
    {{"set-importance", &importance_shape, "mark it as importance"},
     0x137, 0, &importance, ANY_MAIL, .changes = MAIL_IMPORTANCE},
    {{"set-sensitivity", &sensitivity_shape, "mark it as sensitivity"},
     0x138, 0, &sensitivity, SENT_MAIL, .changes = MAIL_SENSITIVITY},
    {{"notify-when-read", NULL, "notify me when it is read"},
     0x13A, 0, NULL, SENT_MAIL, .traits = NOTIFIES | CLIENT_ONLY},
    {{"notify-when-delivered", NULL, "notify me when it is delivered"},
     0x13B, 0, NULL, SENT_MAIL, .traits = NOTIFIES | CLIENT_ONLY},
    {{"defer-minutes", &u32_shape, "defer delivery by a number of minutes"},
     0x13E, 0, &minutes, SENT_MAIL, .traits = DELAYS_MAIL | CLIENT_ONLY},
    {{"custom-action", &custom_action_shape, "perform a custom action"},
     0x13F, 0, &custom, ANY_MAIL, .changes = MAIL_MARKS, .traits = RUNS_ADD_IN | CLIENT_ONLY},
    {{"run-script", &script_shape, "run a script"},
     0x14B, 0, &script, RECEIVED_MAIL, .since = 2002, .changes = MAIL_MARKS,
     .traits = RUNS_SCRIPT | CLIENT_ONLY},
    {{"retention-policy", &policy_shape, "apply retention policy"},
     0x153, 0, &policy, ANY_MAIL, .since = 2010, .changes = MAIL_RETENTION},
    {{"net-folder-action", NULL, "process it as a Net Folders message"},
     0x141, 0, NULL, ANY_MAIL, .traits = STEERS_OUTLOOK | CLIENT_ONLY},
    {{"skip-junk-check", NULL, "do not search it for commercial or adult content"},
     0x143, 0, NULL, ANY_MAIL, .traits = STEERS_OUTLOOK | CLIENT_ONLY},
    {{"add-relevance", &i32_shape, "add a number to its relevance"},
     0x145, 0, &difference, ANY_MAIL, .since = 2000, .changes = MAIL_RELEVANCE},
    {{UNKNOWN_ELEMENT_KEY, &hex32_shape, "an element that oltext does not know, and that has no items"},
     .direction = ANY_MAIL},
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
