/* Runs a file of tests, and holds what happens against what each test expects. */
#include "base/spelling.h"
#include "base/unicode.h"
#include "ops/test/described_mail.h"
#include "text/yaml_text.h"

typedef struct comparison {
    arena *arena;
    const node *test;
    node *failures;
} comparison;

/* Returns a name of `some` that `all` has less often, or NULL. */
static const char *surplus_name(arena *arena, const node *some, const node *all)
{
    lookup counts = lookup_in(arena);
    EACH (name, all) {
        void **count = lookup_place_text(&counts, text_fold_case(arena, name->text));
        if (!*count)
            *count = NEW(arena, size_t);
        *(size_t *)*count += 1;
    }
    EACH (name, some) {
        size_t *count = lookup_get_text(&counts, text_fold_case(arena, name->text));
        if (!count || (*count)-- == 0)
            return name->text;
    }
    return NULL;
}

static void fail(const comparison *comparison, const char *text)
{
    list_add(comparison->failures, text_new(comparison->arena, text));
}

static void compare(const comparison *comparison, const char *key, const node *expected,
                    const node *actual)
{
    arena *arena = comparison->arena;
    if (!expected || (expected->count == actual->count && !surplus_name(arena, expected, actual)))
        return;
    fail(comparison, arena_printf(arena, "%s: expected %s, actual %s", key,
                                  yaml_inline(arena, expected), yaml_inline(arena, actual)));
}

static node *rule_names(arena *arena, const rule_steps *steps, truth fires)
{
    node *names = list_new(arena);
    for (size_t i = 0; i < steps->count; i++)
        if (steps->items[i].fires == fires)
            list_add(names, text_new(arena, steps->items[i].rule->name));
    return names;
}

static void name_unknown_rules(const comparison *comparison, const rule_set *rules, const char *key)
{
    arena *arena = comparison->arena;
    EACH (name, map_get(comparison->test, key)) {
        guess best = guess_for(name->text);
        bool is_known = false;
        EACH_RULE (rule, rules) {
            is_known |= text_equal_any_case(rule->name, name->text);
            guess_offer(&best, rule->name);
        }
        if (!is_known)
            fail(comparison, guess_is_close(&best)
                                 ? arena_printf(arena, "there is no rule '%s'; did you mean '%s'?",
                                                name->text, best.nearest)
                                 : arena_printf(arena, "there is no rule '%s'", name->text));
    }
}

/* A test may name a person by address alone, though the rule has a name as well. */
static node *expected_recipients(arena *arena, const node *written)
{
    node *all = written ? list_new(arena) : NULL;
    EACH (item, written) {
        const char *address = person_named(arena, item->text).address;
        list_add(all, text_new(arena, address ? address : item->text));
    }
    return all;
}

static node *failures_of(const trial *trial, const tried *tried, const node *test)
{
    arena *arena = tried->arena;
    comparison comparison = {arena, test, list_new(arena)};
    node *folders = list_new(arena);
    node *recipients = list_new(arena);
    for (size_t i = 0; i < tried->now.outcome.count; i++) {
        const consequence *next = &tried->now.outcome.items[i];
        const rule_person *who = next->term ? next->term->person : NULL;
        if (next->is_sure && next->folder)
            list_add(folders, text_new(arena, next->folder));
        else if (next->is_sure && who)
            list_add(recipients, text_new(arena, who->address ? who->address : next->term->text));
    }
    /* A test that passed although a rule may delete its mail would mislead. */
    const node *unsure = map_get(test, "unsure");
    compare(&comparison, "fires", map_get(test, "fires"),
            rule_names(arena, &tried->now.steps, TRUTH_YES));
    compare(&comparison, "unsure", unsure ? unsure : list_new(arena),
            rule_names(arena, &tried->now.steps, TRUTH_UNSURE));
    compare(&comparison, "folders", map_get(test, "folders"), folders);
    compare(&comparison, "forwards", expected_recipients(arena, map_get(test, "forwards")),
            recipients);
    if (comparison.failures->count) {
        name_unknown_rules(&comparison, trial->rules, "fires");
        name_unknown_rules(&comparison, trial->rules, "unsure");
    }
    return comparison.failures;
}

static const char *const *owner_addresses(const trial *trial, const node *document)
{
    job *job = trial->job;
    VECTOR(const char *) all = VECTOR_IN(job->arena);
    for (const char *const *given = trial->circumstances.me; *given; given++)
        *PUSH(&all) = *given;
    EACH (written, map_get(document, "me")) {
        mail_person me = described_person(job, written);
        *PUSH(&all) = me.address ? me.address : me.exchange;
    }
    *PUSH(&all) = NULL;
    return all.items;
}

static bool expects_something(const node *test)
{
    return map_get(test, "fires") || map_get(test, "unsure") || map_get(test, "folders") ||
           map_get(test, "forwards");
}

void trial_run_tests(trial *trial, const char *file, const node *document)
{
    job *job = trial->job;
    const node *tests = map_get(document, "tests");
    circumstances shared = trial->circumstances;
    shared.me = owner_addresses(trial, document);
    shared.on_this_computer |= map_boolean(document, "this-computer", false);

    /* All mistakes are reported before any test runs. */
    VECTOR(const mail_message *) messages = VECTOR_IN(job->arena);
    if (tests && !tests->count)
        node_error(job, tests, "there is no test; add one under `tests`");
    EACH (test, tests) {
        *PUSH(&messages) = described_mail(job, map_get(test, "mail"));
        if (!expects_something(test))
            node_error(
                job, test,
                "this test expects nothing, so it cannot fail; give it `fires` or `folders`");
    }
    size_t next = 0;
    EACH (test, job->errors ? NULL : tests) {
        circumstances own = shared;
        own.account = map_text(test, "account", shared.account);
        own.is_sent = map_boolean(test, "sent", shared.is_sent);
        tried tried = {trial->scratch,         file, {0}, map_text(test, "name", ""),
                       messages.items[next++], &own};
        trial_try(trial, &tried);
        trial_report(trial, &tried, failures_of(trial, &tried, test));
    }
}
