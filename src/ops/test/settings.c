/* Starts a trial: checks its settings, and prepares the rules. */
#include "base/spelling.h"
#include "base/unicode.h"
#include "formats/rules/rules.h"
#include "ops/test/summary.h"

#include <stdlib.h>

mail_person person_named(arena *arena, const char *written)
{
    /* Exchange's lists of addresses have the type before each. */
    static const char *const types[] = {"SMTP:", "mailto:", "X500:", "EX:"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        written += text_starts_any_case(written, types[i]) ? strlen(types[i]) : 0;
    if (text_starts_any_case(written, "/o="))
        return (mail_person){.exchange = written};
    person parsed = person_parse(arena, written, NULL);
    /* A list that was typed as one value would otherwise pass for one address. */
    bool is_one = parsed.address && !strpbrk(parsed.address, ",;:* ") &&
                  strchr(parsed.address, '@') == strrchr(parsed.address, '@') &&
                  !(parsed.name && strchr(parsed.name, '<'));
    return is_one ? (mail_person){parsed.name, parsed.address} : (mail_person){0};
}

static const char *const *read_me(job *job, const char *const *given)
{
    VECTOR(const char *) all = VECTOR_IN(job->arena);
    for (; given && *given; given++) {
        mail_person me = person_named(job->arena, *given);
        if (me.address || me.exchange)
            *PUSH(&all) = me.address ? me.address : me.exchange;
        else
            job_error(job, "'%s' is no address; give one such as alex@corp.example to each --me",
                      *given);
    }
    *PUSH(&all) = NULL;
    return all.items;
}

static void find_asked_rules(trial *trial, const char *asked)
{
    job *job = trial->job;
    const char *folded = text_fold_case(job->arena, asked);
    guess best = guess_for(asked);
    EACH_RULE (rule, trial->rules) {
        if (text_equal(text_fold_case(job->arena, rule->name), folded))
            *PUSH(&trial->asked) = rule;
        guess_offer(&best, rule->name);
    }
    char *end = NULL;
    unsigned long number = strtoul(asked, &end, 10);
    if (!trial->asked.count && !*end && number >= 1 && number <= trial->rules->count)
        *PUSH(&trial->asked) = &trial->rules->rules[number - 1];
    if (trial->asked.count)
        return;
    if (guess_is_close(&best))
        job_error(job, "there is no rule '%s'; did you mean '%s'?", asked, best.nearest);
    else
        job_error(job, "there is no rule '%s'; give --why a rule's name, or its number", asked);
}

static void vet_account(job *job, const rule_set *rules, const char *account)
{
    const bound_item_vector *accounts = &rules->directory.items[BOUND_ACCOUNT];
    for (size_t i = 0; i < accounts->count; i++)
        if (text_equal_any_case(accounts->items[i]->name, account) ||
            text_equal_any_case(accounts->items[i]->key, account))
            return;
    if (accounts->count)
        job_note(job, "no rule names the account '%s'; one that is named is '%s'", account,
                 accounts->items[0]->name);
}

/* A folder without an id is compared by its name, which would hide that the id is gone. */
static void warn_of_lost_ids(job *job, const rule_set *rules, const rule_set *old)
{
    const bound_item_vector *folders = &rules->directory.items[BOUND_FOLDER];
    for (size_t i = 0; i < folders->count; i++) {
        const bound_item *was =
            directory_item(&old->directory, BOUND_FOLDER, folders->items[i]->key);
        if (was && was->id.size && !folders->items[i]->id.size)
            job_warning(job,
                        "the folder '%s' has no id, unlike in the old rules; it counts as the same "
                        "folder here, but Outlook will need it picked again",
                        text_excerpt(job->arena, was->key));
    }
}

/* Whether Exchange would run the rules in another order than the list has. */
static bool has_two_orders(const rule_set *rules)
{
    bool saw_client_rule = false;
    EACH_RULE (rule, rules) {
        if (rule->enabled && !rule->client_only && saw_client_rule)
            return true;
        saw_client_rule |= rule->enabled && rule->client_only;
    }
    return false;
}

trial *trial_start(job *job, const node *rules, const node *old_rules,
                   const trial_settings *settings)
{
    arena *arena = job->arena;
    job_state mark = job_mark(job);
    trial *made = NEW(arena, trial);
    *made = (trial){job,
                    arena_child(arena),
                    *settings,
                    {NULL, settings->account, settings->this_computer, settings->sent},
                    rule_set_of(arena, rules),
                    .asked = VECTOR_IN(arena),
                    .out = writer_in(arena)};
    if (settings->why)
        find_asked_rules(made, settings->why);
    if (settings->account)
        vet_account(job, made->rules, settings->account);
    const rule_set *old = old_rules ? rule_set_of(arena, old_rules) : NULL;
    if (old)
        warn_of_lost_ids(job, made->rules, old);
    job->file = NULL;
    made->circumstances.me = read_me(job, settings->me);
    if (job_failed_since(job, mark))
        return NULL;
    made->evaluator = evaluator_of(arena, made->rules);
    made->old_evaluator = old ? evaluator_of(arena, old) : NULL;
    made->has_two_orders = has_two_orders(made->rules) || (old && has_two_orders(old));
    made->summary = summary_new(arena, made->rules);
    return made;
}
