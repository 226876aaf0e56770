/* The text of a rules file, and the format's row in the registry. */
#include "formats/outlook_year.h"
#include "formats/rules/codec.h"
#include "tree/exact_document.h"

const word applies_to_words[] = {{"received", RECEIVED_MAIL}, {"sent", SENT_MAIL}, {0}};
const word place_words[] = {{"when", SECTION_WHEN},     {"then", SECTION_THEN},
                            {"unless", SECTION_UNLESS}, {"applies-to", PLACE_APPLIES_TO},
                            {"marker", PLACE_MARKER},   {0}};

static const shape applies_to_shape = WORD_SHAPE(applies_to_words);

static const field raw_fields[] = {
    {"elements", &u16_shape, "How many elements the data holds.", true},
    {"data", &base64_shape, "The rest of the rule, from the id of the first of them.", true},
    {0},
};
static const shape raw_shape = WHOLE_SHAPE("raw", raw_fields);

static const field rule_fields[] = {
    {"name", &text_shape, "The rule's name.", true},
    {"enabled", &boolean_shape, "Whether the rule is on. Default: true."},
    {"applies-to", &applies_to_shape, "Which messages it runs on. Default: received."},
    {"when", &section_shapes[SECTION_WHEN], "Conditions, all of which must hold."},
    {"unless", &section_shapes[SECTION_UNLESS], "Exceptions, any one of which stops the rule."},
    {"then", &section_shapes[SECTION_THEN], "Actions."},
    {"raw", &raw_shape, "What follows an element that oltext cannot read. Leave it as it is."},
    {0},
};
static const shape rule_shape = RECORD_SHAPE("rule", rule_fields);
static const shape rules_shape = {
    .kind = SHAPE_LIST, .name = "rule", .item = &rule_shape, .most_items = UINT16_MAX};

static const field part_fields[] = {
    EXACT_HASH_FIELD,
    RECIPIENT_LAYOUT_FIELD,
    EXACT_JUNK_FIELD,
    {"slack", &base64_shape, "Bytes between and behind a person's values."},
    {0},
};
static const shape part_shape = LINE_SHAPE("part-record", part_fields);
static const shape parts_shape = LIST_SHAPE("part", &part_shape);
static const shape place_shape = {.kind = SHAPE_WORD, .words = place_words};
static const shape order_shape = LIST_SHAPE("place", &place_shape);

static const field record_fields[] = {
    {"for", &text_shape, "The rule's name.", true},
    EXACT_HASH_FIELD,
    {"signature", &hex32_shape, "The rule's signature, when it is not the file's."},
    {"number", &u32_shape, "The rule's number on the server. Encoding keeps these unique."},
    {"state", &numbers_shape, "The words after `enabled`, when they are not the usual ones."},
    {"order", &order_shape, "Where each element belongs, when they are not in the usual order."},
    {"odd", &boolean_shape,
     "The rule had what would get a warning. It gets none until it is edited."},
    {"size-error", &i32_shape, "By how much the rule's size field is wrong."},
    EXACT_JUNK_FIELD,
    {"parts", &parts_shape, "A record for each element or person that needs one."},
    {0},
};
static const shape record_shape = LINE_SHAPE("rule-record", record_fields);
static const shape records_shape = LIST_SHAPE("rule", &record_shape);

static const field exact_fields[] = {
    {"outlook", &u16_shape, "The version that all this belongs to; for another it is ignored."},
    {"unsigned", &boolean_shape, "The file is the rare kind that has 0 for a signature."},
    {"writer", &hex32_shape, "The version of the Outlook that wrote the file."},
    {"header", &numbers_shape, "The header's other words, when they are not the usual ones."},
    {"template-folder", &text_shape, "Where Outlook last looked for a template."},
    {"saved", &date_shape, "When Outlook saved the rules."},
    {"junk", &base64_shape, "Unused fields of the footer."},
    EXACT_UNEDITED_FIELD,
    RECIPIENT_LAYOUTS_FIELD,
    EXACT_EVIDENCE_FIELD,
    {"rules", &records_shape, "A record for each rule that needs one."},
    EXACT_SLACK_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"outlook", &u16_shape,
     "97, 98, 2000, 2002, 2003, 2007 or 2016, the default, which stands for 2010 and later. Any "
     "year from 2010 on means the same, and so does 365."},
    CODEPAGE_FIELD,
    {"rules", &rules_shape, "The rules, in the order in which they run.", true},
    {"folders", &folders_shape, "The folders that `move-to` and `copy-to` name."},
    {"stores", &stores_shape, "The mailboxes and data files that hold those folders."},
    {"people", &known_people_shape, "People who need more than a name and an SMTP address."},
    {"accounts", &accounts_shape, "The accounts that `through-account` names."},
    {"address-books", &address_books_shape, "Those that `sender-in-address-book` names."},
    {"computers", &computers_shape, "The computers that `on-this-computer` names."},
    {"replies", &replies_shape, "The stored messages that `server-reply` names, by subject."},
    {"fields", &fields_shape, "The properties that `form-properties` tests."},
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape rules_document_shape = RECORD_SHAPE("rules", document_fields);

uint32_t rule_applies_to(const node *rule)
{
    return (uint32_t)word_value(applies_to_words, map_get(rule, "applies-to"), RECEIVED_MAIL);
}

exact_item rule_exact_item(const node *rule)
{
    return (exact_item){map_text(rule, "name", ""), exact_hash(node_hash(rule)), NULL};
}

/* An Outlook 97 file has no signature, so it is recognised by the class tag in its first rule. */
static bool looks_like_outlook_97(span bytes)
{
    reader in = reader_of(bytes);
    if (read_u16(&in) == 0)
        return bytes.size == 2;
    read_string_bytes(&in, false);
    read_bytes(&in, 14);
    return span_starts_with(span_from(bytes, in.at), FIRST_ELEMENT_TAG);
}

static bool detect(document_context *context, span bytes)
{
    (void)context;
    const rules_version *version = version_of_file(bytes);
    if (!version->has_frame)
        return looks_like_outlook_97(bytes);
    /* Many files start with four zeros; few go on with the rest of this header. */
    return version->signature ||
           (bytes.size >= 38 && load_u64(bytes.data + 4) == 0 && load_u32(bytes.data + 32) == 1);
}

static const rules_version *version_of_text(const node *document)
{
    return version_for_year(outlook_year(map_integer(document, "outlook", 2016)), false);
}

/* An element that the target version lacks is an error. It is never dropped, because a rule without
 * one of its conditions would act on more mail. */
static void convert(job *job, node *document, int outlook)
{
    const rules_version *old = version_of_text(document);
    map_set(document, "outlook", integer_new(job->arena, outlook));
    const rules_version *target = version_of_text(document);
    EACH (rule, target != old ? map_get(document, "rules") : NULL) {
        for (int section = 0; section < SECTION_COUNT; section++) {
            EACH (element, map_get(rule, section_keys[section])) {
                const element_kind *kind = element_kind_of(element);
                if (kind && is_too_long_a_list(kind, choice_value(element), target->year) &&
                    old->year >= 2000) {
                    node_error(job, element,
                               "Outlook %d cannot hold several items in `%s`, which rule '%s' has; "
                               "make a rule for each, or convert to 2000 or later",
                               version_label(target), kind->text.key, map_text(rule, "name", ""));
                    choice_value(element)->flags |= NODE_FAULTY;
                }
                if (!kind || kind->since <= target->year)
                    continue;
                node_error(job, element,
                           "Outlook %d cannot hold `%s`, which rule '%s' has; delete it there, or "
                           "convert to %d or later",
                           version_label(target), kind->text.key, map_text(rule, "name", ""),
                           kind->since);
                element->flags |= NODE_FAULTY;
            }
        }
    }
}

static summary summarize(const node *document)
{
    /* Rules that were never saved have dates of centuries ago. */
    const char *saved = map_text(map_get(document, "exact"), "saved", "");
    const rules_version *version = version_of_text(document);
    return (summary){version_label(version),
                     node_count(map_get(document, "rules")),
                     "rule",
                     "rules",
                     strcmp(saved, "1990") > 0 ? saved : NULL,
                     version->year == 2010 ? "2010 or later" : NULL};
}

const format rules_format = {
    .name = "rules",
    .help = "Rules: an .rwz file from Outlook 97 on, or the rules stream of a mailbox.",
    .shape = &rules_document_shape,
    .detect = detect,
    .decode = rules_decode,
    .encode = rules_encode,
    .salvage = rules_salvage,
    .convert = convert,
    .summarize = summarize,
    .describe = describe_elements,
};
