/* Decodes a rules file's header, list of rules and footer. */
#include "base/codepage.h"
#include "base/unicode.h"
#include "formats/rules/codec.h"
#include "formats/salvage.h"
#include "tree/exact_document.h"

enum {
    SMALLEST_RULE = 15
};

rules_decoder rules_decoder_new(document_context *context, span bytes, const rules_version *version)
{
    arena *arena = context->job->arena;
    rules_decoder state = {
        .job = context->job, .context = context, .arena = arena, .in = reader_of(bytes)};
    state.version = version;
    state.recipients = recipient_codec_new(&context->codepage, state.version->wide, false, NULL);
    state.parts.arena = arena;
    state.junk = state.rule_junk = state.rule_order = writer_in(arena);
    state.person_junk = state.person_slack = writer_in(arena);
    for (int table = 0; table < BINDING_COUNT; table++)
        state.tables[table] = binding_builder_new(arena);
    return state;
}

static void decode_header(rules_decoder *state, node *exact)
{
    const rules_version *version = state->version;
    if (read_u32(&state->in) == 0)
        map_put_boolean(state->arena, exact, "unsigned", true);
    uint32_t writer_version = version->wide ? read_u32(&state->in) : 0;
    if (writer_version != version->writer_version)
        map_put_integer(state->arena, exact, "writer", writer_version);
    node *words = list_new(state->arena);
    bool is_usual = true;
    for (size_t i = 0; i < version->header_words; i++) {
        uint32_t value = read_u32(&state->in);
        list_add(words, integer_new(state->arena, value));
        is_usual &= value == version->header[i];
    }
    if (!is_usual)
        map_put(exact, "header", words);
}

static void decode_footer(rules_decoder *state, node *exact)
{
    reader *in = &state->in;
    bool wide = state->version->wide;
    span folder = read_bytes(in, (size_t)read_count(in, wide ? 2 : 1) << wide);
    if (folder.size)
        map_put_text(state->arena, exact, "template-folder",
                     text_from_string(&state->context->codepage, state->arena, folder, wide));
    reader ahead = *in;
    bool is_saved = read_u32(&ahead) == 0;
    map_put_text(state->arena, exact, "saved",
                 decode_date(state, is_saved, is_saved ? 0 : DATE_IS_NULL));
    decode_spare(state, 0);
    junk_store(state->arena, exact, &state->junk);
}

/* The encoder makes each rule's `number` unique. So a number that the file repeats is moved to
 * `state`, which is written back unchanged. */
static void demote_repeated_numbers(rules_decoder *state, const exact_item *items, size_t count)
{
    lookup seen = lookup_in(state->arena);
    for (size_t i = 0; i < count; i++) {
        node *number = map_get(items[i].record, "number");
        if (!number || lookup_add(&seen, span_of(&number->number, sizeof number->number)))
            continue;
        node *words = map_get(items[i].record, "state");
        if (!words) {
            words = map_put(items[i].record, "state", list_new(state->arena));
            for (int word_index = 0; word_index < 3; word_index++)
                list_add(words, integer_new(state->arena, word_index == 1));
        }
        list_add(words, map_remove(items[i].record, "number"));
    }
}

static node *decode_rules(rules_decoder *state, node *exact)
{
    reader *in = &state->in;
    size_t count = read_u16(in);
    if (in->problem) {
        report_salvageable_damage(state->job, in, "the header");
        return NULL;
    }
    node *rules = list_new(state->arena);
    size_t room = reader_left(in) / SMALLEST_RULE + 1;
    exact_item *items = NEW_ARRAY(state->arena, exact_item, count < room ? count : room);
    for (size_t i = 0; i < count; i++) {
        const char *name = NULL;
        if (list_add(rules, decode_rule(state, &items[i], &name)))
            continue;
        const char *where = arena_printf(state->arena, "rule %zu of %zu", i + 1, count);
        if (name)
            where = arena_printf(state->arena, "%s, '%s'", where, text_excerpt(state->arena, name));
        report_salvageable_damage(state->job, in, where);
        return NULL;
    }
    demote_repeated_numbers(state, items, count);
    map_put_filled(exact, "layouts", state->recipients.layouts);
    map_put_filled(exact, "rules",
                   exact_records(state->arena, state->recipients.scratch, "for", items, count));
    return rules;
}

node *rules_decode(document_context *context, span bytes)
{
    job *job = context->job;
    arena *arena = job->arena;
    rules_decoder state = rules_decoder_new(context, bytes, version_of_file(bytes));
    node *exact = map_new(arena);
    if (state.version->has_frame)
        decode_header(&state, exact);
    node *rules = decode_rules(&state, exact);
    if (!rules)
        return NULL;
    if (state.version->has_frame)
        decode_footer(&state, exact);
    /* Without a footer, trailing bytes could be rules that a damaged count leaves out. */
    span slack = span_from(bytes, state.in.at);
    if (!state.version->has_frame && slack.size)
        reader_fail(&state.in, state.in.at, "there is data behind the last rule");
    if (state.in.problem) {
        report_salvageable_damage(job, &state.in, "the footer");
        return NULL;
    }
    if (slack.size)
        job_report_offset(job, SEVERITY_WARNING, state.in.at,
                          "%zu bytes follow the footer; they are kept until the text is edited. If "
                          "rules are missing, the file is damaged, so try `decode --salvage`",
                          slack.size);

    node *document = map_new(arena);
    map_put_integer(arena, document, "outlook", version_label(state.version));
    map_put(document, "rules", rules);
    for (int table = NOT_BOUND + 1; table < BINDING_COUNT; table++)
        map_put_filled(document, binding_kinds[table].key, state.tables[table].table);
    map_put_bytes(arena, exact, "slack", slack);
    if (slack.size)
        exact_mark_unedited(arena, document, exact);
    if (!state.version->wide)
        map_put_integer(arena, document, "codepage", context->codepage.number);
    rules_record_evidence(job, document, exact);
    if (exact->count)
        map_put_integer(arena, map_put(document, "exact", exact), "outlook",
                        version_label(state.version));
    return document;
}
