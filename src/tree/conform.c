/* shape_conform for lists, records, tables and choices. */
#include "tree/conform.h"

#include "base/encodings.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "tree/flattened.h"

enum {
    MOST_FIELDS = 64,
    FEW_KEYS = 12
};

static void conform(job *work, node *item, const shape *form, const char *label);

/* Another YAML library writes a key without a value back as `null`. */
static bool is_nothing(const node *item)
{
    return item->kind == NODE_EMPTY ||
           (item->flags & NODE_UNQUOTED &&
            (text_equal_any_case(item->text, "null") || text_equal(item->text, "~")));
}

static void report_unknown_key(job *work, const shape *form, const char *key, position at)
{
    guess best = guess_for(key);
    writer all = writer_in(work->pool);
    size_t count = 0;
    for (const field *known = NULL; (known = shape_next_field(form, known)); count++) {
        guess_offer(&best, known->key);
        write_printf(&all, "%s%s", count ? ", " : "", known->key);
    }
    shape everywhere = {.fields = form->fields, .stride = form->stride};
    const char *shown = text_excerpt(work->pool, key);
    const char *noun = form->kind == SHAPE_CHOICE ? form->name : "key";
    const char *colon = strchr(key, ':');
    if (form->admits && shape_find_field(&everywhere, key))
        job_report(work, SEVERITY_ERROR, at, "Outlook has no %s `%s`; %s", noun, shown,
                   form->advice);
    else if (colon &&
             shape_find_field(form, arena_text(work->pool, span_of(key, (size_t)(colon - key)))))
        job_report(work, SEVERITY_ERROR, at, "`%s` needs an ordinary space after its colon", shown);
    else if (strstr(key, "\xC2\xA0"))
        job_report(work, SEVERITY_ERROR, at, "`%s` has a no-break space; retype this line's spaces",
                   shown);
    else if (guess_is_close(&best) || (count > FEW_KEYS && best.nearest))
        job_report(work, SEVERITY_ERROR, at, "unknown %s `%s`%s; did you mean `%s`?", noun, shown,
                   curly_quote_hint(key), best.nearest);
    else
        job_report(work, SEVERITY_ERROR, at, "unknown %s `%s`%s; the keys here are %s", noun, shown,
                   curly_quote_hint(key), writer_text(&all));
}

static void report_repeated_key(job *work, const node *repeated, const node *first)
{
    job_report(work, SEVERITY_ERROR, repeated->key_at,
               "the key `%s` is repeated, first on line %u; keep one of them",
               text_excerpt(work->pool, repeated->key), (unsigned)first->key_at.line);
}

/* False after reporting that the node is something else. */
static bool expect_map(job *work, node *item, const shape *form, const char *label)
{
    if (is_nothing(item))
        node_replace(item, &(node){.kind = NODE_MAP});
    if (item->kind == NODE_MAP)
        return true;
    if (reject_if_flattened(work, item, label))
        return false;
    const field *example = form->kind == SHAPE_RECORD ? shape_next_field(form, NULL) : NULL;
    conform_reject(work, item, "`%s` takes keys with values here, such as `%s: ...`", label,
                   example ? example->key : "name");
    return false;
}

static void conform_record(job *work, node *record, const shape *form, const char *label)
{
    if (!expect_map(work, record, form, label))
        return;
    size_t field_count = 0;
    node *values[MOST_FIELDS];
    for (; form->fields[field_count].key && field_count < MOST_FIELDS; field_count++)
        values[field_count] = NULL;

    bool misspelt = false;
    size_t expected = 0;
    for (node *child = node_take_children(record); child; child = child->next) {
        /* Keys mostly come in order, so look on from the last one first. */
        while (expected < field_count && !text_equal(form->fields[expected].key, child->key))
            expected++;
        const field *known =
            expected < field_count ? &form->fields[expected] : shape_find_field(form, child->key);
        expected = known ? (size_t)(known - form->fields) : 0;
        if (!known) {
            report_unknown_key(work, form, child->key, child->key_at);
            misspelt = true;
        } else if (values[expected]) {
            report_repeated_key(work, child, values[expected]);
        } else {
            values[expected] = child;
        }
    }
    for (size_t i = 0; i < field_count; i++) {
        const field *known = &form->fields[i];
        if (values[i] && known->required && known->shape->kind == SHAPE_LIST &&
            values[i]->kind == NODE_EMPTY)
            node_warning(work, values[i], "`%s` has no items; write [] if that is meant",
                         known->key);
        if (values[i]) {
            conform(work, map_put(record, known->key, values[i]), known->shape, known->key);
        } else if (known->required && !misspelt) {
            node_error(work, record, "this %s lacks the key `%s`; add it", form->name, known->key);
            misspelt = true;
        }
    }
    record->flags = misspelt ? NODE_FAULTY : 0;
}

static void conform_table(job *work, node *table, const shape *form, const char *label)
{
    if (!expect_map(work, table, form, label))
        return;
    lookup seen = lookup_in(work->pool);
    bool is_small = table->count <= FEW_KEYS;
    for (node *child = node_take_children(table), *next; child; child = next) {
        next = child->next;
        void **place = is_small ? NULL : lookup_place_text(&seen, child->key);
        const node *first = place ? *place : map_get(table, child->key);
        if (first) {
            report_repeated_key(work, child, first);
            continue;
        }
        if (place)
            *place = child;
        conform(work, list_add(table, child), form->item, child->key);
    }
}

static void conform_list(job *work, node *list, const shape *item_form, const char *label)
{
    bool holds_text = item_form->kind == SHAPE_TEXT;
    if (!holds_text && is_nothing(list)) {
        node_replace(list, &(node){.kind = NODE_LIST});
    } else if (list->kind != NODE_LIST) {
        if (holds_text)
            warn_if_flattened(work, list, label);
        node *only = node_new(work->pool, NODE_EMPTY);
        *only = *list;
        only->key = NULL;
        node_replace(list, &(node){.kind = NODE_LIST});
        list_add(list, only);
    }
    EACH (item, list)
        conform(work, item, item_form, label);
}

static bool says_yes(const node *value)
{
    bool yes = node_boolean(value, false);
    return is_nothing(value) || yes || (parse_boolean(node_text(value, ""), &yes) && yes);
}

static void conform_choice(job *work, node *choice, const shape *form, const char *label)
{
    if (reject_if_flattened(work, choice, label))
        return;
    const char *key = choice_key(choice);
    node *value = choice_value(choice);
    if (!key || choice->count > 1) {
        conform_reject(work, choice, "`%s` takes one %s an item; start each one's line with `- `",
                       label, form->name);
        return;
    }
    const field *known = shape_find_field(form, key);
    if (!known) {
        report_unknown_key(work, form, key, value ? value->key_at : choice->at);
        node_replace(choice, &(node){.kind = NODE_EMPTY, .flags = NODE_FAULTY});
    } else if (known->shape && !value) {
        conform_reject(work, choice, "`%s` needs a value; write `%s: ...`", key, known->key);
    } else if (known->shape) {
        value->key = known->key;
        choice->flags = 0;
        conform(work, value, known->shape, known->key);
    } else if (value && !says_yes(value)) {
        conform_reject(work, choice, "`%s` takes no value; write it alone, or delete it", key);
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

static void conform(job *work, node *item, const shape *form, const char *label)
{
    if (item->flags & NODE_FAULTY)
        return;
    if (form->kind == SHAPE_RECORD)
        conform_record(work, item, form, label);
    else if (form->kind == SHAPE_TABLE)
        conform_table(work, item, form, label);
    else if (form->kind == SHAPE_CHOICE)
        conform_choice(work, item, form, label);
    else if (form->kind == SHAPE_LIST)
        conform_list(work, item, form->item, label);
    else if (form->kind == SHAPE_VALUE && item->kind == NODE_LIST)
        EACH (scalar, item)
            conform_scalar(work, scalar, form, label);
    else
        conform_scalar(work, item, form, label);
    if (form->one_line || (form->flat_on_one_line && is_flat(item)))
        item->flags |= NODE_INLINE;
}

void shape_conform(job *work, node *tree, const shape *form)
{
    conform(work, tree, form, form->name);
}
