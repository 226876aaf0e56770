/* Encodes a rules file's header, list of rules and footer. */
#include "base/codepage.h"
#include "formats/outlook_year.h"
#include "formats/proof.h"
#include "formats/rules/codec.h"
#include "tree/exact_document.h"

static void encode_header(rules_encoder *state, const node *exact)
{
    const rules_version *version = state->version;
    write_u32(state->out, version->signature);
    if (version->wide)
        write_u32(state->out, (uint32_t)map_integer(exact, "writer", version->writer_version));
    const node *value = node_first(map_get(exact, "header"));
    for (size_t i = 0; i < version->header_words; i++, value = value ? value->next : NULL)
        write_u32(state->out, (uint32_t)node_integer(value, version->header[i]));
}

static void encode_footer(rules_encoder *state, const node *exact)
{
    bool wide = state->version->wide;
    writer folder = writer_in(state->scratch);
    /* If the code page was changed and cannot encode this unimportant path, it is left empty. */
    if (write_string(&state->context->codepage, &folder, map_text(exact, "template-folder", ""),
                     wide))
        folder.size = 0;
    write_u32(state->out, (uint32_t)(folder.size >> wide));
    write_bytes(state->out, writer_bytes(&folder));
    const node *saved = map_get(exact, "saved");
    state->junk = junk_load(state->scratch, exact);
    encode_date(state, saved, 0, saved ? 0 : DATE_IS_NULL);
    encode_spare(state, 0);
}

/* Two records can come to share a number when texts are merged; the later rule gets a new one. */
static uint32_t *unique_numbers(arena *arena, const exact_item *items, size_t count)
{
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, count);
    bool *clashes = NEW_ARRAY(arena, bool, count);
    lookup taken = lookup_in(arena);
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        numbers[i] = (uint32_t)map_integer(items[i].record, "number", 0);
        clashes[i] = numbers[i] && !lookup_add(&taken, span_of(&numbers[i], sizeof *numbers));
        highest = numbers[i] > highest ? numbers[i] : highest;
    }
    for (size_t i = 0; i < count; i++) {
        while (clashes[i]) {
            numbers[i] = ++highest;
            clashes[i] = !highest || !lookup_add(&taken, span_of(&numbers[i], sizeof *numbers));
        }
    }
    return numbers;
}

static void encode_rules(rules_encoder *state, const node *rules, const node *records)
{
    arena *arena = state->job->arena;
    size_t count = node_count(rules);
    exact_item *items = NEW_ARRAY(arena, exact_item, count);
    size_t index = 0;
    EACH (rule, records ? rules : NULL)
        items[index++] = rule_exact_item(rule);
    exact_match(state->scratch, records, "for", items, count);
    const uint32_t *numbers = unique_numbers(arena, items, count);

    write_u16(state->out, (uint16_t)count);
    index = 0;
    EACH (rule, rules) {
        encode_rule(state, rule, &items[index], numbers[index]);
        proof_compare_written(state->context, state->out);
        index++;
    }
}

/* `raw` is written unchecked, and a mistake in it can make every later rule unreadable. So a file
 * that uses it is decoded again as a test. */
static void check_raw_rules(document_context *context, const node *rules, span bytes)
{
    job *job = context->job;
    const node *raw = NULL;
    EACH (rule, rules)
        raw = raw ? raw : map_get(rule, "raw");
    if (!raw || job->errors || context->proof)
        return;
    job_state mark = job_mark(job);
    const node *again = rules_decode(context, bytes);
    job_rewind(job, mark);
    if (!again)
        node_error(job, raw,
                   "this `raw` or a later one is damaged; restore it, or delete its rule");
}

void rules_encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    const node *outlook = map_get(document, "outlook");
    int year = outlook_year(node_integer(outlook, 2016));
    if (!year) {
        node_error(job, outlook, "`outlook` takes 97, 98, or a year from 2000 on");
        year = 2016;
    }
    const node *exact = map_get(document, "exact");
    if (map_integer(exact, "outlook", 0) != version_label(version_for_year(year, false)))
        exact = NULL;

    rules_encoder state = {.job = job, .context = context, .out = out, .scratch = job_scratch(job)};
    state.version = version_for_year(year, map_boolean(exact, "unsigned", false));
    state.recipients = recipient_codec_new(&context->codepage, state.version->wide, false,
                                           map_get(exact, "layouts"));
    state.tables = binding_tables_of(job->arena, document);
    state.known_people = state.plain_people = lookup_in(job->arena);
    if (state.version->has_frame)
        encode_header(&state, exact);
    encode_rules(&state, map_get(document, "rules"), map_get(exact, "rules"));
    if (state.plain_people.count)
        warn_of_detached_people(&state);
    if (!context->proof)
        warn_of_stale_bindings(job, document);
    if (state.version->has_frame)
        encode_footer(&state, exact);
    if (exact && exact_is_unedited(document))
        write_bytes(out, map_bytes(exact, "slack"));
    check_raw_rules(context, map_get(document, "rules"), writer_bytes(out));
}
