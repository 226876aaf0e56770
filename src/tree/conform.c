/* shape_conform for lists, records, tables and choices. */
#include "tree/conform.h"

#include "base/encodings.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "tree/commas.h"
#include "tree/flattened.h"

enum {
    MOST_FIELDS = 64,
    FEW_KEYS = 12
};

static void conform(job *job, const asset_source *assets, node *item, const shape *shape,
                    const char *label);

/* Another YAML library writes a key without a value back as `null`. */
static bool is_nothing(const node *item)
{
    return item->kind == NODE_EMPTY ||
           (item->flags & NODE_UNQUOTED &&
            (text_equal_any_case(item->text, "null") || text_equal(item->text, "~")));
}

static void report_unknown_key(job *job, const shape *shape, const char *key, position at)
{
    if (job_has_enough_errors(job)) {
        job_error(job, "unknown key");
        return;
    }
    guess best = guess_for(key);
    writer all = writer_in(job->arena);
    size_t count = 0;
    for (const field *known = NULL; (known = shape_next_field(shape, known)); count++) {
        guess_offer(&best, known->key);
        write_printf(&all, "%s%s", count ? ", " : "", known->key);
    }
    struct shape everywhere = {.fields = shape->fields, .stride = shape->stride};
    const char *shown = text_excerpt(job->arena, key);
    const char *noun = shape->kind == SHAPE_CHOICE ? shape->name : "key";
    const char *colon = strchr(key, ':');
    if (shape->admits && shape_find_field(&everywhere, key))
        job_report(job, SEVERITY_ERROR, at, "Outlook has no %s `%s`; %s", noun, shown,
                   shape->advice);
    else if (colon &&
             shape_find_field(shape, arena_text(job->arena, span_of(key, (size_t)(colon - key)))))
        job_report(job, SEVERITY_ERROR, at, "`%s` needs an ordinary space after its colon", shown);
    else if (strstr(key, "\xC2\xA0"))
        job_report(job, SEVERITY_ERROR, at, "`%s` has a no-break space; retype this line's spaces",
                   shown);
    else if (guess_is_close(&best) || (count > FEW_KEYS && best.nearest))
        job_report(job, SEVERITY_ERROR, at, "unknown %s `%s`%s; did you mean `%s`?", noun, shown,
                   curly_quote_hint(key), best.nearest);
    else
        job_report(job, SEVERITY_ERROR, at, "unknown %s `%s`%s; the keys here are %s", noun, shown,
                   curly_quote_hint(key), writer_text(&all));
}

static void report_repeated_key(job *job, const node *repeated, const node *first)
{
    job_report(job, SEVERITY_ERROR, repeated->key_at,
               "the key `%s` is repeated, first on line %u; keep one of them",
               text_excerpt(job->arena, repeated->key), (unsigned)first->key_at.line);
}

/* False after reporting that the node is something else. */
static bool expect_map(job *job, node *item, const shape *shape, const char *label)
{
    if (is_nothing(item))
        node_replace(item, &(node){.kind = NODE_MAP});
    if (item->kind == NODE_MAP)
        return true;
    if (reject_if_flattened(job, item, label))
        return false;
    const field *example = shape->kind == SHAPE_RECORD ? shape_next_field(shape, NULL) : NULL;
    conform_reject(job, item, "`%s` takes keys with values here, such as `%s: ...`", label,
                   example ? example->key : "name");
    return false;
}

static void conform_record(job *job, const asset_source *assets, node *record, const shape *shape,
                           const char *label)
{
    if (!expect_map(job, record, shape, label))
        return;
    size_t field_count = 0;
    node *values[MOST_FIELDS];
    for (; shape->fields[field_count].key && field_count < MOST_FIELDS; field_count++)
        values[field_count] = NULL;

    bool misspelt = false;
    size_t expected = 0;
    for (node *child = node_take_children(record); child; child = child->next) {
        /* Keys mostly come in the order of the fields, so the search starts at the last match. */
        while (expected < field_count && !text_equal(shape->fields[expected].key, child->key))
            expected++;
        const field *known =
            expected < field_count ? &shape->fields[expected] : shape_find_field(shape, child->key);
        expected = known ? (size_t)(known - shape->fields) : 0;
        if (!known) {
            report_unknown_key(job, shape, child->key, child->key_at);
            misspelt = true;
        } else if (values[expected]) {
            report_repeated_key(job, child, values[expected]);
        } else {
            values[expected] = child;
        }
    }
    for (size_t i = 0; i < field_count; i++) {
        const field *known = &shape->fields[i];
        if (values[i] && known->required && known->shape->kind == SHAPE_LIST &&
            values[i]->kind == NODE_EMPTY)
            node_warning(job, values[i], "`%s` has no items; write [] if that is meant",
                         known->key);
        if (values[i]) {
            conform(job, assets, map_put(record, known->key, values[i]), known->shape, known->key);
        } else if (known->required && !misspelt) {
            node_error(job, record, "this %s lacks the key `%s`; add it", shape->name, known->key);
            misspelt = true;
        }
    }
    record->flags = misspelt ? NODE_FAULTY : 0;
}

static void conform_table(job *job, const asset_source *assets, node *table, const shape *shape,
                          const char *label)
{
    if (!expect_map(job, table, shape, label))
        return;
    lookup seen = lookup_in(job->arena);
    bool is_small = table->count <= FEW_KEYS;
    for (node *child = node_take_children(table), *next; child; child = next) {
        next = child->next;
        void **place = is_small ? NULL : lookup_place_text(&seen, child->key);
        const node *first = place ? *place : map_get(table, child->key);
        if (first) {
            report_repeated_key(job, child, first);
            continue;
        }
        if (place)
            *place = child;
        conform(job, assets, list_add(table, child), shape->item, child->key);
    }
}

static void conform_list(job *job, const asset_source *assets, node *list, const shape *shape,
                         const char *label)
{
    const struct shape *item_shape = shape->item;
    if (shape->most_items && list->kind == NODE_LIST && list->count > shape->most_items) {
        conform_reject(
            job, list,
            "there are %zu %s, and a file holds at most %zu; split them into several files",
            node_count(list), label, shape->most_items);
        return;
    }
    bool holds_text = item_shape->kind == SHAPE_TEXT;
    if (!holds_text && is_nothing(list)) {
        node_replace(list, &(node){.kind = NODE_LIST});
    } else if (list->kind != NODE_LIST) {
        if (holds_text)
            warn_if_flattened(job, list, label);
        if (shape->holds_words)
            warn_of_missing_brackets(job, list, label);
        node *only = node_new(job->arena, NODE_EMPTY);
        *only = *list;
        only->key = NULL;
        node_replace(list, &(node){.kind = NODE_LIST});
        list_add(list, only);
    } else if (shape->holds_words) {
        warn_of_split_numbers(job, list);
    }
    EACH (item, list)
        conform(job, assets, item, item_shape, label);
}

static bool says_yes(const node *value)
{
    bool yes = node_boolean(value, false);
    return is_nothing(value) || yes || (parse_boolean(node_text(value, ""), &yes) && yes);
}

static void conform_choice(job *job, const asset_source *assets, node *choice, const shape *shape,
                           const char *label)
{
    if (reject_if_flattened(job, choice, label))
        return;
    const char *key = choice_key(choice);
    node *value = choice_value(choice);
    if (!key || choice->count > 1) {
        conform_reject(job, choice, "`%s` takes one %s an item; start each one's line with `- `",
                       label, shape->name);
        return;
    }
    const field *known = shape_find_field(shape, key);
    if (!known) {
        report_unknown_key(job, shape, key, value ? value->key_at : choice->at);
        node_replace(choice, &(node){.kind = NODE_EMPTY, .flags = NODE_FAULTY});
    } else if (known->shape && !value) {
        conform_reject(job, choice, "`%s` needs a value; write `%s: ...`", key, known->key);
    } else if (known->shape) {
        value->key = known->key;
        choice->flags = 0;
        conform(job, assets, value, known->shape, known->key);
    } else if (value && !says_yes(value)) {
        conform_reject(job, choice, "`%s` takes no value; write it alone, or delete it", key);
    } else {
        node_set_text(choice, known->key);
    }
}

static bool is_flat(const node *parent)
{
    EACH (child, parent)
        if (child->kind >= NODE_LIST)
            return false;
    return true;
}

static void conform(job *job, const asset_source *assets, node *item, const shape *shape,
                    const char *label)
{
    if (item->flags & NODE_FAULTY)
        return;
    if (shape->kind == SHAPE_RECORD)
        conform_record(job, assets, item, shape, label);
    else if (shape->kind == SHAPE_TABLE)
        conform_table(job, assets, item, shape, label);
    else if (shape->kind == SHAPE_CHOICE)
        conform_choice(job, assets, item, shape, label);
    else if (shape->kind == SHAPE_LIST)
        conform_list(job, assets, item, shape, label);
    else if (shape->kind == SHAPE_VALUE && item->kind == NODE_LIST)
        EACH (scalar, item)
            conform_scalar(job, assets, scalar, shape, label);
    else
        conform_scalar(job, assets, item, shape, label);
    if (shape->one_line || (shape->flat_on_one_line && is_flat(item)))
        item->flags |= NODE_INLINE;
    if (shape->is_whole)
        item->flags |= NODE_WHOLE;
}

void shape_conform_with_assets(job *job, const asset_source *assets, node *tree, const shape *shape)
{
    conform(job, assets, tree, shape, shape->name);
}

void shape_conform(job *job, node *tree, const shape *shape)
{
    shape_conform_with_assets(job, NULL, tree, shape);
}
