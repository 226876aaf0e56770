/* Encodes the items of an element, as its row in the table of elements describes them. */
#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/rules/form_properties.h"

static void encode_categories(rules_encoder *state, const node *names)
{
    writer joined = writer_in(state->scratch);
    EACH (name, names)
        join_name(state->job, &joined, name, name == names->first, ";");
    encode_string(state, writer_text(&joined), state->version->wide, names);
}

static void encode_date_span(rules_encoder *state, const node *dates)
{
    const node *after = map_get(dates, "after");
    const node *before = map_get(dates, "before");
    encode_flag(state, after != NULL);
    encode_date(state, after, LAST_MINUTE_OF_DAY, 0);
    encode_flag(state, before != NULL);
    encode_date(state, before, 0, 0);
}

static void encode_text_part(rules_encoder *state, const part *part, const node *item,
                             const node *value)
{
    /* An entry of a binding table may omit `name`, which then defaults to the entry's key. */
    bool is_key = !value && item && item->key && text_equal(part->key, "name");
    const char *usual = is_key ? item->key : part->usual_text ? part->usual_text : "";
    encode_string(state, node_text(value, usual), part->type == PART_TEXT && state->version->wide,
                  value ? value : item);
}

/* In double quotes, a path such as "C:\new\tada.wav" gets a line break and a tab. */
static void warn_of_escapes_in_path(job *job, const node *path)
{
    for (const char *rest = node_text(path, ""); *rest;) {
        if (is_hard_to_see(text_next(&rest))) {
            node_warning(job, path,
                         "this path has an invisible character, perhaps as a backslash in double "
                         "quotes starts an escape; use single quotes, or in JSON write \\\\");
            return;
        }
    }
}

static void encode_part(rules_encoder *state, const part *part, const node *item, uint32_t id)
{
    writer *out = state->out;
    const node *value = part->key ? map_get(item, part->key) : item;
    switch (part->type) {
    case PART_SPARE:
        encode_spare(state, part->usual);
        break;
    case PART_U32:
    case PART_I32:
        write_u32(out, (uint32_t)node_integer(value, part->usual));
        break;
    case PART_WORD:
        write_u32(out, (uint32_t)word_value(part->words, value, part->usual));
        break;
    case PART_TEXT:
    case PART_TEXT8:
        encode_text_part(state, part, item, value);
        break;
    case PART_PATH:
        warn_of_escapes_in_path(state->job, value);
        encode_string(state, node_text(value, ""), state->version->wide, value);
        break;
    case PART_BYTES:
        write_sized(out, node_bytes(value));
        break;
    case PART_GUID:
        write_bytes(out, node_bytes(value));
        write_repeated(out, 0, GUID_SIZE - node_bytes(value).size);
        break;
    case PART_STORE:
        write_sized(
            out, map_bytes(binding_require(state->job, &state->tables, BOUND_STORE, value), "id"));
        break;
    case PART_FOLDER_KIND:
        if (state->version->has_frame)
            encode_spare(state, usual_folder_kind(item));
        break;
    case PART_CATEGORIES:
        encode_categories(state, value);
        break;
    case PART_PEOPLE:
        encode_people(state, value, id);
        break;
    case PART_DATE_SPAN:
        encode_date_span(state, value);
        break;
    default:
        encode_form_properties(state, value);
    }
}

static void encode_item(rules_encoder *state, const element_items *items, const node *item,
                        uint32_t id)
{
    encode_spare(state, 0);
    for (const part *part = items->parts; part->type != PART_END; part++)
        encode_part(state, part, item, id);
}

static const node *find_entry(rules_encoder *state, binding table, const node *key)
{
    const node *entry = binding_require(state->job, &state->tables, table, key);
    job_state mark = job_mark(state->job);
    if (node_is(entry, NODE_MAP) && !(entry->flags & NODE_FAULTY) && !map_get(entry, "id"))
        node_warning(state->job, key,
                     "the %s '%s' is unbound, as it has no id; after the import, Outlook will need "
                     "it picked again",
                     binding_kinds[table].noun, text_excerpt(state->job->arena, key->text));
    if (table == BOUND_FOLDER)
        job_name_check(state->job, mark, UNBOUND_FOLDER_CHECK);
    return entry;
}

static void encode_unknown(rules_encoder *state, const node *value, section section)
{
    uint32_t id = (uint32_t)node_integer(value, 0);
    if (section_of_id(id) != section)
        node_error(state->job, value, "element 0x%X belongs under `%s`; move it there",
                   (unsigned)id, section_keys[section_of_id(id)]);
    write_u32(state->out, id);
    write_u32(state->out, 0);
}

void encode_element(rules_encoder *state, const node *element, section section)
{
    const element_kind *kind = element_kind_of(element);
    const node *value = choice_value(element);
    if (!kind || !kind->id) {
        if (kind)
            encode_unknown(state, value, section);
        return;
    }
    if (kind->since > state->version->year)
        node_warning(state->job, element, "Outlook %d does not know `%s`, which came with %d",
                     version_label(state->version), kind->text.key, kind->since);
    if (node_is(value, NODE_LIST) && value->count == 0)
        node_warning(state->job, value, "`%s` has an empty list; fill it in, or delete it",
                     kind->text.key);
    uint32_t id = section == SECTION_UNLESS ? kind->exception_id : kind->id;
    const element_items *items = kind->items;
    write_u32(state->out, id);
    write_u32(state->out, !items ? 0 : items->repeats ? (uint32_t)node_count(value) : 1);
    if (!items)
        return;

    const node *entry = items->table ? find_entry(state, items->table, value) : NULL;
    const node *record =
        state->parts.count ? exact_take(&state->parts, part_hash(id, value, entry)) : NULL;
    state->junk = junk_load(state->scratch, record);
    EACH (item, items->repeats ? value : NULL)
        encode_item(state, items, item, id);
    if (!items->repeats)
        encode_item(state, items, items->table ? entry : value, id);
}
