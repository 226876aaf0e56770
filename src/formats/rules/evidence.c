/* Notices an entry of a binding table, or an action with a GUID, that got another name while its id
 * stayed. */
#include "base/hash.h"
#include "base/unicode.h"
#include "formats/rules/codec.h"

/* False for an entry that has nothing opaque. The key counts among the words, as that is what the
 * rules say. */
static bool named_value_of(arena *scratch, binding table, const node *entry, named_value *value)
{
    if (table == BOUND_PERSON) {
        person who = person_parse(scratch, entry->key, entry);
        if (!recipient_named_value(scratch, entry, who.name, who.address, value))
            return false;
    } else {
        const node *id = map_get(entry, "id");
        if (!id)
            return false;
        *value = (named_value){entry, hash_text(node_hash(id), binding_kinds[table].key),
                               evidence_hash(scratch, 0, binding_name(entry)), entry->key};
    }
    value->words = evidence_hash(scratch, value->words, entry->key);
    return true;
}

/* A retention policy has no table: its name and its GUID stand in the action. */
static void add_actions_with_guid(const node *document, named_value_vector *values)
{
    EACH (rule, map_get(document, "rules")) {
        EACH (action, map_get(rule, section_keys[SECTION_THEN])) {
            const node *record = node_is(action, NODE_MAP) ? action->first : NULL;
            const node *guid = map_get(record, "guid");
            const char *name = guid ? map_text(record, "name", NULL) : NULL;
            if (name)
                *PUSH(values) = (named_value){record, node_hash(guid),
                                              evidence_hash(values->arena, 0, name), name};
        }
    }
}

void rules_record_evidence(job *job, const node *document, node *exact)
{
    arena *scratch = job_scratch(job);
    named_value_vector values = VECTOR_IN(scratch);
    named_value value;
    for (binding table = NOT_BOUND + 1; table < BINDING_COUNT; table++)
        EACH (entry, map_get(document, binding_kinds[table].key))
            if (named_value_of(scratch, table, entry, &value))
                *PUSH(&values) = value;
    add_actions_with_guid(document, &values);
    evidence_record(job->arena, exact, &values);
    arena_free(scratch);
}

static void warn_of_renamed(job *job, binding table, const node *entry, const char *old_name)
{
    arena *arena = job->arena;
    const char *noun = binding_kinds[table].noun;
    bool has_new_key = old_name && !text_equal(old_name, entry->key);
    const char *name = text_excerpt(arena, has_new_key ? entry->key : binding_name(entry));
    const char *old = old_name ? arena_printf(arena, "'%s'", text_excerpt(arena, old_name))
                               : arena_printf(arena, "a %s that had another name", noun);
    const char *remedy = table == BOUND_STORE
                             ? "if you mean another, bind its folders anew with `migrate --like`"
                             : "if you mean another, delete its `id`, then bind it with `migrate "
                               "--like` or pick it in Outlook";
    job_state mark = job_mark(job);
    job_report(
        job, SEVERITY_WARNING, entry->key_at,
        "the %s '%s' has the id of %s, and Outlook goes by the id, so it is still that %s; %s",
        noun, name, old, noun, remedy);
    job_name_check(job, mark, STALE_BINDING_CHECK);
}

static void warn_of_renamed_actions(job *job, const lookup *evidence, const node *document)
{
    named_value_vector values = VECTOR_IN(evidence->arena);
    add_actions_with_guid(document, &values);
    job_state mark = job_mark(job);
    for (size_t i = 0; i < values.count; i++) {
        const named_value *value = &values.items[i];
        const char *old_name;
        if (evidence_is_stale(evidence, value, &old_name))
            node_warning(
                job, map_get(value->item, "name"),
                "'%s' has the `guid` of '%s', and Outlook goes by the GUID, so it is still "
                "that policy; if you mean another, give its GUID too, or pick it in Outlook",
                text_excerpt(job->arena, value->name),
                text_excerpt(job->arena, old_name ? old_name : "another name"));
    }
    job_name_check(job, mark, STALE_BINDING_CHECK);
}

void warn_of_stale_bindings(job *job, const node *document)
{
    arena *scratch = job_scratch(job);
    lookup evidence = evidence_load(scratch, document);
    for (binding table = NOT_BOUND + 1; evidence.count && table < BINDING_COUNT; table++) {
        EACH (entry, map_get(document, binding_kinds[table].key)) {
            named_value value;
            const char *old_name;
            if (!named_value_of(scratch, table, entry, &value) ||
                !evidence_is_stale(&evidence, &value, &old_name))
                continue;
            if (table == BOUND_PERSON)
                warn_of_stale_recipient(job, entry->key_at, entry, entry->key);
            else
                warn_of_renamed(job, table, entry, old_name);
        }
    }
    if (evidence.count)
        warn_of_renamed_actions(job, &evidence, document);
    arena_free(scratch);
}
