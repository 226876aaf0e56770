#include "ops/test/summary.h"

#include "meaning/folder_names.h"
#include "ops/test/explain.h"
#include "ops/test/phrases.h"

#include <stdlib.h>

enum {
    MOST_EXAMPLES = 5
};

typedef struct tallies {
    lookup by_label;
    VECTOR(tally *) all;
} tallies;

/* The messages that something drastic happens to. */
typedef struct watch {
    tally tally;
    const char *examples[MOST_EXAMPLES];
    size_t example_count;
} watch;

enum {
    DELETED,
    ERASED,
    FORWARDED,
    FILED_TWICE,
    WATCH_COUNT
};

struct summary_of_mail {
    arena *arena;
    const rule_set *rules;
    size_t messages, untouched, unsure;
    tally *by_rule;
    folder_names names;
    tallies folders, recipients, doubts;
    watch watches[WATCH_COUNT];
};

summary_of_mail *summary_new(arena *arena, const rule_set *rules)
{
    tallies none = {lookup_in(arena), VECTOR_IN(arena)};
    summary_of_mail *summary = NEW(arena, summary_of_mail);
    *summary = (summary_of_mail){arena,
                                 rules,
                                 .by_rule = NEW_ARRAY(arena, tally, rules->count),
                                 .names = folder_names_in(arena),
                                 .folders = none,
                                 .recipients = none,
                                 .doubts = none,
                                 .watches = {[DELETED] = {{"Moved to Deleted Items or Junk Email"}},
                                             [ERASED] = {{"Deleted permanently"}},
                                             [FORWARDED] = {{"Forwarded or copied to others"}},
                                             [FILED_TWICE] = {{"Filed twice or more"}}}};
    return summary;
}

/* Each message counts once. Returns whether this is its first time. */
static bool count_message(const summary_of_mail *summary, tally *tally, bool is_sure)
{
    bool is_first = tally->last_message != summary->messages;
    if (is_first || (is_sure && !tally->last_was_sure)) {
        tally->unsure -= !is_first;
        *(is_sure ? &tally->sure : &tally->unsure) += 1;
        tally->last_was_sure = is_sure;
    }
    tally->last_message = summary->messages;
    return is_first;
}

static void count_under(summary_of_mail *summary, tallies *tallies, const char *label, bool is_sure)
{
    tally *found = lookup_get_text(&tallies->by_label, label);
    if (!found) {
        found = *PUSH(&tallies->all) = NEW(summary->arena, tally);
        found->label = arena_text(summary->arena, span_of_text(label));
        *lookup_place_text(&tallies->by_label, found->label) = found;
    }
    count_message(summary, found, is_sure);
}

static void count_watched(summary_of_mail *summary, int kind, const tried *tried, bool is_sure)
{
    watch *watch = &summary->watches[kind];
    if (count_message(summary, &watch->tally, is_sure) && watch->example_count < MOST_EXAMPLES)
        watch->examples[watch->example_count++] =
            arena_printf(summary->arena, "%s%s", message_phrase(tried), is_sure ? "" : " (unsure)");
}

static bool is_bin(summary_of_mail *summary, const bound_item *folder)
{
    return folder &&
           folder_role_of(&summary->names, span_of_text(folder->name), folder->id) == FOLDER_BIN;
}

static void add_outcome(summary_of_mail *summary, const tried *tried)
{
    size_t filed = 0;
    size_t surely_filed = 0;
    for (size_t i = 0; i < tried->now.outcome.count; i++) {
        const consequence *next = &tried->now.outcome.items[i];
        unsigned traits = next->action ? next->action->kind->traits : 0;
        if (next->folder)
            count_under(summary, &summary->folders, next->folder, next->is_sure);
        filed += next->folder && next->action;
        surely_filed += next->folder && next->action && next->is_sure;
        if (traits & ERASES_MAIL)
            count_watched(summary, ERASED, tried, next->is_sure);
        else if (traits & DELETES_MAIL ||
                 (traits & FILES_MAIL && is_bin(summary, next->action->bound)))
            count_watched(summary, DELETED, tried, next->is_sure);
        if (traits & SENDS_MAIL && next->term) {
            count_watched(summary, FORWARDED, tried, next->is_sure);
            count_under(summary, &summary->recipients, recipient_phrase(tried->arena, next->term),
                        next->is_sure);
        }
    }
    /* Of two unsure moves, the first may rule out the second. */
    if (surely_filed > 1 || (surely_filed && filed > 1))
        count_watched(summary, FILED_TWICE, tried, surely_filed > 1);
}

void summary_add(summary_of_mail *summary, const tried *tried)
{
    summary->messages++;
    summary->untouched += !tried->now.steps.count;
    bool is_unsure = false;
    for (size_t i = 0; i < tried->now.steps.count; i++) {
        const rule_step *step = &tried->now.steps.items[i];
        count_message(summary, &summary->by_rule[step->rule->number - 1], step->fires == TRUTH_YES);
        if (step->fires == TRUTH_YES)
            continue;
        is_unsure = true;
        const char *doubt = own_doubt(step, tried->circumstances);
        if (doubt)
            count_under(summary, &summary->doubts, doubt, true);
    }
    summary->unsure += is_unsure;
    add_outcome(summary, tried);
}

const tally *summary_of_rule(const summary_of_mail *summary, const mail_rule *rule)
{
    return &summary->by_rule[rule->number - 1];
}

size_t summary_unsure_count(const summary_of_mail *summary)
{
    return summary->unsure;
}

static int compare_tallies(const void *left, const void *right)
{
    const tally *a = *(const tally *const *)left;
    const tally *b = *(const tally *const *)right;
    if (a->sure != b->sure)
        return a->sure > b->sure ? -1 : 1;
    return strcmp(a->label, b->label);
}

static void write_heading(writer *out, bool has_unsure, const char *what)
{
    write_printf(out, "\nMessages  %s%s\n", has_unsure ? "Unsure  " : "", what);
}

static void write_row(writer *out, bool has_unsure, const tally *tally, const char *label)
{
    if (has_unsure)
        write_line(out, "%8zu  %6zu  %s", tally->sure, tally->unsure, label);
    else
        write_line(out, "%8zu  %s", tally->sure, label);
}

static void write_table(writer *out, bool has_unsure, const char *what, const tallies *tallies)
{
    if (!tallies->all.count)
        return;
    qsort((void *)tallies->all.items, tallies->all.count, sizeof(tally *), compare_tallies);
    write_heading(out, has_unsure, what);
    for (size_t i = 0; i < tallies->all.count; i++)
        write_row(out, has_unsure, tallies->all.items[i], tallies->all.items[i]->label);
}

static void write_rules(writer *out, const summary_of_mail *summary,
                        const circumstances *circumstances)
{
    write_heading(out, summary->unsure, "Rule");
    writer idle = writer_in(out->arena);
    EACH_RULE (rule, summary->rules) {
        const tally *tally = summary_of_rule(summary, rule);
        if (tally->sure || tally->unsure)
            write_row(out, summary->unsure, tally, rule_phrase(out->arena, rule));
        else
            write_line(&idle, "  %s%s", rule_phrase(out->arena, rule),
                       !rule->enabled                      ? " (turned off)"
                       : rule_applies(rule, circumstances) ? ""
                       : circumstances->is_sent            ? " (for received mail)"
                                                           : " (for sent mail)");
    }
    write_row(out, summary->unsure, &(tally){.sure = summary->untouched}, "(no rule)");
    if (idle.size) {
        write_text(out, "\nRules that never fired:\n");
        write_bytes(out, writer_bytes(&idle));
    }
}

static void write_watch(writer *out, const watch *watch)
{
    const tally *tally = &watch->tally;
    write_printf(out, "%s: %s", tally->label, counted(out->arena, tally->sure, "message"));
    if (tally->unsure)
        write_printf(out, ", and perhaps %zu more", tally->unsure);
    write_char(out, '\n');
    for (size_t i = 0; i < watch->example_count; i++)
        write_line(out, "  %s", watch->examples[i]);
    if (tally->sure + tally->unsure > watch->example_count)
        write_line(out, "  and %zu more, which --json lists",
                   tally->sure + tally->unsure - watch->example_count);
}

void summary_write(writer *out, const summary_of_mail *summary, const circumstances *circumstances)
{
    write_line(out, "Tried %s on %s.", counted(out->arena, summary->rules->count, "rule"),
               counted(out->arena, summary->messages, "message"));
    write_rules(out, summary, circumstances);
    write_table(out, summary->unsure, "Folder", &summary->folders);
    write_table(out, summary->unsure, "Sent on to", &summary->recipients);
    write_char(out, '\n');
    for (int kind = 0; kind < WATCH_COUNT; kind++)
        write_watch(out, &summary->watches[kind]);
    write_table(out, false, "Why a rule is unsure", &summary->doubts);
}
