#include "ops/test/json_report.h"

#include "base/unicode.h"
#include "ops/test/explain.h"
#include "ops/test/summary.h"
#include "text/json_text.h"
#include "text/yaml_text.h"

static void put_rules(arena *arena, node *item, const char *key, const rule_steps *steps,
                      truth fires)
{
    node *names = map_put(item, key, list_new(arena));
    for (size_t i = 0; i < steps->count; i++)
        if (steps->items[i].fires == fires)
            list_add(names, text_new(arena, steps->items[i].rule->name));
}

static void put_folders(arena *arena, node *item, const outcome *outcome)
{
    node *sure = map_put(item, "folders", list_new(arena));
    node *unsure = map_put(item, "unsure-folders", list_new(arena));
    for (const consequence *next = outcome->items; next && next < outcome->items + outcome->count;
         next++)
        if (next->folder)
            list_add(next->is_sure ? sure : unsure, text_new(arena, next->folder));
}

static void add_action(arena *arena, node *list, const rule_step *step, const clause *action,
                       const term *term)
{
    const rule_person *who = term ? term->person : NULL;
    const char *value = term ? term->text : node_text(action->value, NULL);
    if (!value && action->value)
        value = yaml_inline(arena, action->value);
    node *item = list_add(list, map_new(arena));
    map_put_text(arena, item, "action", clause_key(action));
    map_put_text(arena, item, "value", who && who->address ? who->address : value);
    map_put_text(arena, item, "exchange", who ? who->exchange : NULL);
    map_put_text(arena, item, "rule", step->rule->name);
    map_put_boolean(arena, item, "sure", step->fires == TRUTH_YES);
}

static node *put_treatment(arena *arena, node *item, const treatment *treatment)
{
    put_rules(arena, item, "fires", &treatment->steps, TRUTH_YES);
    put_rules(arena, item, "unsure", &treatment->steps, TRUTH_UNSURE);
    put_folders(arena, item, &treatment->outcome);
    node *actions = map_put(item, "actions", list_new(arena));
    for (size_t i = 0; i < treatment->steps.count; i++) {
        const rule_step *step = &treatment->steps.items[i];
        EACH_CLAUSE (action, step->rule->in[SECTION_THEN]) {
            if (!action->term_count)
                add_action(arena, actions, step, action, NULL);
            EACH_TERM (term, action)
                add_action(arena, actions, step, action, term);
        }
    }
    if (treatment->server_first)
        put_folders(arena, map_put(item, "server-first", map_new(arena)),
                    &treatment->server_first->outcome);
    return item;
}

/* A file's name need not be UTF-8. */
static const char *file_text(arena *arena, const char *file)
{
    writer name = writer_in(arena);
    span bytes = span_of_text(file ? file : "input");
    for (size_t at = 0; at < bytes.size;) {
        uint32_t character = utf8_next(bytes, &at);
        write_utf8(&name, character == NOT_UTF8 ? 0xFFFD : character);
    }
    return writer_text(&name);
}

static void write_item(trial *trial, node *item, bool is_first)
{
    item->flags |= NODE_INLINE;
    write_text(&trial->out, is_first ? "\n    " : ",\n    ");
    json_write(&trial->out, item);
    trial->out.size--;
}

#define REPORT_START "{\n  \"messages\": ["

void json_report_message(trial *trial, const tried *tried, const node *failures)
{
    arena *arena = tried->arena;
    node *item = map_new(arena);
    map_put_text(arena, item, "file", file_text(arena, tried->file));
    map_put_text(arena, item, "in", tried->place.folder);
    if (tried->place.number)
        map_put_integer(arena, item, "number", (int64_t)tried->place.number);
    map_put_text(arena, item, "test", tried->test);
    map_put_text(arena, item, "subject", tried->message->subject);
    put_treatment(arena, item, &tried->now);
    if (tried->differs)
        map_put(item, "old", put_treatment(arena, map_new(arena), &tried->old));
    if (failures) {
        map_put_boolean(arena, item, "passed", !failures->count);
        map_put(item, "failures", node_alias(arena, failures));
    }
    writer why = writer_in(arena);
    for (size_t i = 0; i < trial->asked.count; i++)
        explain_rule(&why, tried, trial->asked.items[i]);
    map_put_text(arena, item, "why", why.size ? writer_text(&why) : NULL);

    bool is_first = !trial->out.size;
    write_text(&trial->out, is_first ? REPORT_START : "");
    write_item(trial, item, is_first);
}

void json_report_end(trial *trial)
{
    arena *arena = trial->scratch;
    write_text(&trial->out, trial->out.size ? "\n  " : REPORT_START);
    write_text(&trial->out, "],\n  \"rules\": [");
    EACH_RULE (rule, trial->rules) {
        const tally *tally = summary_of_rule(trial->summary, rule);
        node *item = map_new(arena);
        map_put_text(arena, item, "name", rule->name);
        map_put_integer(arena, item, "fires", (int64_t)tally->sure);
        map_put_integer(arena, item, "unsure", (int64_t)tally->unsure);
        write_item(trial, item, rule->number == 1);
    }
    write_printf(&trial->out, "%s],\n  \"tried\": %zu,\n  \"unreadable\": %zu\n}\n",
                 trial->rules->count ? "\n  " : "", trial->messages + trial->tests,
                 trial->unreadable);
}
