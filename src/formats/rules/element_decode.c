/* Decodes the items of an element, as its row in the table of elements describes them. */
#include "base/encodings.h"
#include "formats/rules/form_properties.h"
#include "mapi/entry_id.h"

static node *decode_store(rules_decoder *state)
{
    span id = read_sized(&state->in);
    if (!id.size)
        return NULL;
    if (!span_equal(id, map_bytes(state->last_store, "id"))) {
        node *details = map_new(state->arena);
        map_put_bytes(state->arena, details, "id", id);
        state->last_store =
            binding_add(&state->tables[BOUND_STORE], store_id_label(&state->context->codepage, id),
                        details, true);
    }
    return text_new(state->arena, state->last_store->key);
}

static node *decode_date_span(rules_decoder *state)
{
    static const char *const keys[] = {"after", "before"};
    node *dates = map_new(state->arena);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        map_put_text(state->arena, dates, keys[i], decode_date(state, decode_flag(state), 0));
    return dates;
}

/* Returns NULL for a part that does not appear in the text. `item` holds the earlier parts. */
static node *decode_part(rules_decoder *state, const part *part, const node *item, uint32_t id)
{
    arena *arena = state->arena;
    reader *in = &state->in;
    switch (part->type) {
    case PART_SPARE:
        decode_spare(state, part->usual);
        return NULL;
    case PART_U32:
        return integer_new(arena, read_u32(in));
    case PART_I32:
        return integer_new(arena, (int32_t)read_u32(in));
    case PART_WORD:
        return word_new(arena, part->words, read_u32(in));
    case PART_TEXT:
    case PART_PATH:
        return text_new(arena, decode_string(state, state->version->wide));
    case PART_TEXT8:
        return text_new(arena, decode_string(state, false));
    case PART_BYTES:
        return bytes_new(arena, read_sized(in));
    case PART_GUID:
        return bytes_new(arena, read_bytes(in, GUID_SIZE));
    case PART_STORE:
        return decode_store(state);
    case PART_FOLDER_KIND:
        if (state->version->has_frame)
            decode_spare(state, usual_folder_kind(item));
        return NULL;
    case PART_CATEGORIES:
        return split_names(arena, decode_string(state, state->version->wide), ";");
    case PART_PEOPLE:
        return decode_people(state, id);
    case PART_DATE_SPAN:
        return decode_date_span(state);
    default:
        return decode_form_properties(state);
    }
}

static node *decode_item(rules_decoder *state, const element_items *items, uint32_t id)
{
    node *item = NULL;
    decode_spare(state, 0);
    for (const part *part = items->parts; part->type != PART_END; part++) {
        node *value = decode_part(state, part, item, id);
        if (part->key) {
            item = item ? item : map_new(state->arena);
            map_put(item, part->key, value);
        } else if (value) {
            item = value;
        }
    }
    return item;
}

/* Whether the id is the placeholder that the encoder writes for an entry without one. */
static bool is_unbound(const node *id, binding table)
{
    static const uint8_t zeros[GUID_SIZE];
    return id->size == 0 ||
           (table == BOUND_COMPUTER && span_equal(node_bytes(id), span_of(zeros, sizeof zeros)));
}

static const node *bind(rules_decoder *state, binding table, node *details)
{
    if (is_unbound(map_get(details, "id"), table))
        map_remove(details, "id");
    return binding_add(&state->tables[table], map_text(details, "name", binding_kinds[table].noun),
                       details, true);
}

node *decode_element(rules_decoder *state, const element_kind *kind, uint32_t id,
                     uint32_t item_count)
{
    arena *arena = state->arena;
    const element_items *items = kind->items;
    if (!items)
        return choice_new(arena, kind->text.key, NULL);

    state->junk.size = 0;
    node *value = items->repeats ? list_new(arena) : decode_item(state, items, id);
    for (uint32_t i = 0; items->repeats && i < item_count && !state->in.problem; i++)
        list_add(value, decode_item(state, items, id));
    const node *entry = items->table ? bind(state, items->table, value) : NULL;
    if (entry)
        value = text_new(arena, entry->key);
    *PUSH(&state->parts) =
        (exact_item){NULL, part_hash(id, value, entry), junk_store(arena, NULL, &state->junk)};
    return choice_new(arena, kind->text.key, value);
}
