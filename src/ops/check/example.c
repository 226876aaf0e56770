/* Shows the message that proves a finding: in words, and with the keys of a rule test's `mail`. */
#include "base/dates.h"
#include "base/unicode.h"
#include "formats/rules/rules.h"
#include "ops/check/checker.h"

typedef struct example {
    arena *arena;
    const witness *proof;
    node *mail;
    writer words;
    size_t details; /* how many follow "with" */
} example;

static void add_sender(example *example)
{
    const char *sender = witness_identity(&example->proof->message.sender);
    map_put_text(example->arena, example->mail, "from", sender);
    if (example->proof->chosen & MAIL_SENDER)
        write_printf(&example->words, " from %s", text_excerpt(example->arena, sender));
}

static void add_recipients(example *example, recipient_box box, const char *key, const char *words)
{
    const mail_message *message = &example->proof->message;
    node *list = list_new(example->arena);
    for (size_t i = 0; i < message->recipient_count; i++) {
        const char *who = witness_identity(&message->recipients[i].who);
        if (message->recipients[i].box != box)
            continue;
        if (example->proof->chosen & MAIL_RECIPIENTS)
            write_printf(&example->words, " %s %s", list->count ? "and" : words,
                         text_equal(who, WITNESS_OWNER) ? "the owner"
                                                        : text_excerpt(example->arena, who));
        list_add(list, text_new(example->arena, who));
    }
    map_put_filled(example->mail, key, list);
}

static void add_detail(example *example, const char *key, node *value, const char *words)
{
    map_put(example->mail, key, value);
    write_printf(&example->words, " %s %s", example->details++ ? "and" : "with", words);
}

static const char *quoted(const example *example, const char *noun, const char *text)
{
    return arena_printf(example->arena, "the %s '%s'", noun, text_excerpt(example->arena, text));
}

static void add_text(example *example, unsigned facts, const char *key, const char *text)
{
    if (example->proof->chosen & facts)
        add_detail(example, key, text_new(example->arena, text), quoted(example, key, text));
}

static void add_list_of_one(example *example, const char *key, const char *text, const char *words)
{
    node *list = list_new(example->arena);
    list_add(list, text_new(example->arena, text));
    add_detail(example, key, list,
               arena_printf(example->arena, "%s '%s'", words, text_excerpt(example->arena, text)));
}

static void add_level(example *example, unsigned fact, const char *key, const word *name,
                      int64_t level)
{
    while (name->text && name->value != level)
        name++;
    if (name->text)
        add_text(example, fact, key, name->text);
    else if (example->proof->chosen & fact)
        add_detail(example, key, integer_new(example->arena, level),
                   arena_printf(example->arena, "the %s %lld", key, (long long)level));
}

static void add_marks(example *example)
{
    const mail_message *message = &example->proof->message;
    add_level(example, MAIL_IMPORTANCE, "importance", importance_shape.words, message->importance);
    add_level(example, MAIL_SENSITIVITY, "sensitivity", sensitivity_shape.words,
              message->sensitivity);
    if (message->is_flagged)
        add_detail(example, "flag", text_new(example->arena, message->flag_text), "a flag");
    if (message->category_count)
        add_list_of_one(example, "categories", *message->categories, "the category");
}

static void add_measures(example *example)
{
    arena *arena = example->arena;
    const mail_message *message = &example->proof->message;
    if (message->has_attachment)
        add_detail(example, "has-attachment", boolean_new(arena, true), "an attachment");
    if (example->proof->chosen & MAIL_SIZE) {
        int64_t size = message->least_size / 1024;
        add_detail(example, "size-kb", integer_new(arena, size),
                   arena_printf(arena, "a size of %lld KB", (long long)size));
    }
    if (message->received_kind) {
        const char *date = moment_to_text(arena, (moment){message->received / SECONDS_PER_DAY});
        add_detail(example, "received", text_new(arena, date),
                   arena_printf(arena, "the date %s", date));
    }
}

void give_example(arena *arena, finding *found, const witness *proof)
{
    if (!proof)
        return;
    const mail_message *message = &proof->message;
    example example = {arena, proof, map_new(arena), writer_in(arena)};
    add_sender(&example);
    add_recipients(&example, BOX_TO, "to", "to");
    add_recipients(&example, BOX_CC, "cc", "copied to");
    add_text(&example, MAIL_SUBJECT, "subject", message->subject);
    add_text(&example, MAIL_BODY, "body", text_from_parsed(arena, message->body.sure));
    if (proof->own_header)
        add_list_of_one(&example, "headers", proof->own_header, "the header");
    add_text(&example, MAIL_CLASS | MAIL_FEED, "class", message->message_class);
    add_marks(&example);
    add_measures(&example);
    found->example = node_keep(arena, example.mail);
    found->text = arena_printf(arena, "%s; for example, %s%s", found->text,
                               example.words.size ? "mail" : "any ordinary mail",
                               writer_text(&example.words));
}
