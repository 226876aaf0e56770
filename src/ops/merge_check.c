#include "ops/merge_check.h"

#include "base/hash.h"
#include "base/workspace.h"
#include "ops/check/check.h"

#include <stdlib.h>

/* A finding of a check, or a complaint of the encoder. */
typedef struct fault {
    const char *check; /* NULL for the encoder */
    size_t number;
    uint32_t fingerprint;
    bool is_dormant; /* its rule is off */
    const char *text;
} fault;
typedef VECTOR(fault) fault_vector;

/* A list's fingerprint leaves out its members, so that an action stays the same when it gets one
 * more recipient. A scalar keeps the one that it got on its own side, whatever its key is now. */
static uint32_t mark(node *value, uint32_t number)
{
    uint64_t hash = hash_text(0, value->key ? value->key : "");
    EACH (child, value) {
        uint32_t of_child = mark(child, number);
        hash += value->kind == NODE_MAP ? of_child : 0;
    }
    if (value->kind < NODE_LIST)
        hash = value->at.line ? value->at.column : hash + node_hash(value);
    value->at = (position){number, (uint32_t)hash};
    return value->at.column;
}

void merge_check_unmark(node *tree)
{
    tree->at = NOWHERE;
    EACH (child, tree)
        merge_check_unmark(child);
}

static void add_findings(const merge_checker *checker, const node *document, fault_vector *faults)
{
    job *job = checker->job;
    bool had_findings = job->findings;
    workspace checking = workspace_open(job);
    finding_vector findings = check_document(job, checker->kind->format, document,
                                             &(check_settings){.is_for_merge = true});
    for (size_t i = 0; i < findings.count; i++) {
        const finding *next = &findings.items[i];
        if (next->level != SEVERITY_NOTE || next->is_dormant)
            *PUSH(faults) =
                (fault){next->kind->name, next->number, next->at.column, next->is_dormant,
                        arena_text(faults->arena, span_of_text(next->text))};
    }
    workspace_close(&checking);
    job->findings = had_findings;
}

/* `exact` is left out, since it silences the warnings for an item that is as Outlook wrote it. */
static void add_complaints(job *job, const format *format, const format_options *options,
                           const node *document, fault_vector *faults)
{
    bool had_findings = job->findings;
    workspace encoding = workspace_open(job);
    job_state before = job_mark(job);
    node *copy = map_new(job->arena);
    EACH (part, document)
        if (!text_equal(part->key, "exact"))
            list_add(copy, node_copy(job->arena, part));
    map_set(copy, "format", text_new(job->arena, format->name));
    shape_conform(job, copy, format->shape);
    format_encode(job, format, options, copy);
    for (size_t i = before.diagnostic_count; i < job->diagnostics.count; i++) {
        const diagnostic *next = &job->diagnostics.items[i];
        if (next->level != SEVERITY_NOTE)
            *PUSH(faults) = (fault){NULL, next->at.line, next->at.column, false,
                                    arena_text(faults->arena, span_of_text(next->text))};
    }
    job_rewind(job, before);
    workspace_close(&encoding);
    job->findings = had_findings;
}

static fault_vector faults_of(const merge_checker *checker, arena *arena, node *document)
{
    uint32_t number = 0;
    EACH (item, map_get(document, checker->kind->key)) {
        mark(item, ++number);
        item->at.column = 0;
    }
    fault_vector faults = VECTOR_IN(arena);
    add_findings(checker, document, &faults);
    add_complaints(checker->job, checker->kind->format, checker->options, document, &faults);
    return faults;
}

/* A fault is known by either key: that of its value, or that of its words. */
typedef struct fault_keys {
    uint64_t of[2];
} fault_keys;

static fault_keys keys_of(const fault *fault, size_t side, size_t number, bool is_dormant)
{
    uint64_t place = hash_number(hash_number(side, number), is_dormant);
    uint64_t of_words = hash_text(place, fault->text);
    /* A complaint has no name, so its words up to the first quoted name stand for one. */
    span kind =
        fault->check ? span_of_text(fault->check) : span_of(fault->text, strcspn(fault->text, "'"));
    return (fault_keys){{hash_number(hash_bytes(place, kind), fault->fingerprint), of_words}};
}

static void remember(lookup *known, fault_keys keys)
{
    for (size_t i = 0; i < COUNT_OF(keys.of); i++)
        lookup_add(known, arena_bytes(known->arena, span_of(&keys.of[i], sizeof *keys.of)));
}

void merge_check_side(merge_checker *checker, size_t side, node *document)
{
    arena *scratch = job_scratch(checker->job);
    fault_vector faults = faults_of(checker, scratch, document);
    for (size_t i = 0; i < faults.count; i++) {
        const fault *next = &faults.items[i];
        remember(&checker->known, keys_of(next, side, next->number, next->is_dormant));
    }
    arena_free(scratch);
}

static bool knows(const lookup *known, fault_keys keys)
{
    return lookup_get(known, span_of(&keys.of[0], sizeof *keys.of)) ||
           lookup_get(known, span_of(&keys.of[1], sizeof *keys.of));
}

/* A fault that only slept in a rule that was off is new once that rule is on. */
static bool was_on_side(const merge_checker *checker, const fault *fault, size_t side,
                        const item_origin *origins)
{
    size_t number = fault->number ? origins[fault->number - 1].number[side] : 0;
    if (fault->number && !number)
        return false;
    return knows(&checker->known, keys_of(fault, side, number, false)) ||
           (fault->is_dormant && knows(&checker->known, keys_of(fault, side, number, true)));
}

/* A finding names the other item that it involves by its number, as in "rule 3". */
static size_t cause_of(const fault *fault, const char *noun, size_t item_count)
{
    const char *named = fault->check ? strstr(fault->text, noun) : NULL;
    size_t number = named ? strtoul(named + strlen(noun), NULL, 10) : 0;
    return number <= item_count ? number : 0;
}

new_finding_vector merge_check_result(const merge_checker *checker, node *result,
                                      const item_origin *origins)
{
    arena *arena = checker->job->arena;
    size_t item_count = node_count(map_get(result, checker->kind->key));
    fault_vector faults = faults_of(checker, arena, result);
    new_finding_vector found = VECTOR_IN(arena);
    for (size_t i = 0; i < faults.count; i++) {
        const fault *next = &faults.items[i];
        /* A complaint outside the items is about a table, whose entries are never blended. */
        if ((!next->check && !next->number) || was_on_side(checker, next, 0, origins) ||
            was_on_side(checker, next, 1, origins))
            continue;
        *PUSH(&found) = (new_finding){
            next->number, cause_of(next, checker->kind->noun, item_count),
            next->check ? arena_printf(arena, "%s [%s]", next->text, next->check) : next->text};
    }
    return found;
}

node *new_complaints(job *job, const format *format, const format_options *options,
                     const node *document, lookup *known)
{
    fault_vector faults = VECTOR_IN(job->arena);
    add_complaints(job, format, options, document, &faults);
    node *complaints = list_new(job->arena);
    for (size_t i = 0; i < faults.count; i++)
        if (lookup_add(known, span_of_text(faults.items[i].text)))
            list_add(complaints, text_new(job->arena, faults.items[i].text));
    return complaints;
}
