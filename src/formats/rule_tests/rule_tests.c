#include "formats/rule_tests/rule_tests.h"

#include "base/spelling.h"
#include "formats/rules/rules.h"

static const shape people_shape = LIST_SHAPE("person", &text_shape);
static const shape names_shape = LIST_SHAPE("name", &text_shape);
static const shape lines_shape = LIST_SHAPE("line", &text_shape);

static const field mail_fields[] = {
    {"from", &text_shape, "An address, `Name <address>`, or an Exchange name such as /o=Corp/..."},
    {"sender", &text_shape, "Who sent it on behalf of `from`. Default: the same person."},
    {"to", &people_shape, "The people in the To box, written like `from`."},
    {"cc", &people_shape, "The people in the Cc box."},
    {"bcc", &people_shape, "The people in the Bcc box."},
    {"subject", &text_shape, "Default: empty."},
    {"body", &text_shape, "Plain text. Default: empty."},
    {"headers", &lines_shape,
     "Further header lines, such as `List-Id: news.example`. Only `header-contains` reads them."},
    {"has-attachment", &boolean_shape, "Default: false."},
    {"importance", &importance_shape, "Default: normal."},
    {"sensitivity", &sensitivity_shape, "Default: normal."},
    {"categories", &names_shape, "The categories that it has when it comes."},
    {"flag", &text_shape, "What it is flagged for, such as Follow up. Default: no flag."},
    {"class", &text_shape, "Such as IPM.Schedule.Meeting.Request. Default: IPM.Note."},
    {"size-kb", &u32_shape, "Default: that of its text, or unknown if it has an attachment."},
    {"received", &date_shape, "Local time. Default: unknown."},
    {0},
};
static const shape mail_shape = RECORD_SHAPE("mail", mail_fields);

static const field test_fields[] = {
    {"name", &text_shape, "What the test shows.", true},
    {"mail", &mail_shape, "The message.", true},
    {"sent", &boolean_shape, "The owner sends the message. Default: false, so it is received."},
    {"account", &text_shape, "The name of the account that it goes through."},
    {"fires", &names_shape, "All rules that must fire, in any order. An empty list means none."},
    {"unsure", &names_shape, "All rules of which oltext cannot tell. Default: none."},
    {"folders", &names_shape, "Where each copy must end up, in any order. Inbox if it stays."},
    {"forwards", &people_shape, "All who must get it from a rule. An empty list means nobody."},
    {0},
};
static const shape test_shape = RECORD_SHAPE("test", test_fields);
static const shape tests_shape = LIST_SHAPE("test", &test_shape);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"me", &people_shape, "The addresses of the mailbox's owner, besides those given to --me."},
    {"this-computer", &boolean_shape, "Take `on-this-computer` to be met. Default: unknown."},
    {"tests", &tests_shape, "Each needs `fires`, `unsure`, `folders` or `forwards`.", true},
    {0},
};
static const shape document_shape = RECORD_SHAPE("document", document_fields);

static summary summarize(const node *document)
{
    return (summary){
        .items = node_count(map_get(document, "tests")), .one = "test", .many = "tests"};
}

const format rule_tests_format = {
    .name = "rule-tests",
    .help = "Made-up messages, each with what the rules should do to it, for `oltext test`.",
    .shape = &document_shape,
    .summarize = summarize,
};

const format *text_format_named(const char *name)
{
    return same_key_loosely(name, rule_tests_format.name) ? &rule_tests_format : format_named(name);
}
