/* Rules as the items of diff, merge and combine. */
#include "formats/rules/rules.h"
#include "base/hash.h"
#include "formats/rules/elements.h"
#include "ops/items/item_kind.h"
#include "ops/items/joint_bindings.h"
#include "ops/items/rule_blend.h"
#include "ops/items/rule_shields.h"

static const char *name_of(const node *rule)
{
    return map_text(rule, "name", "");
}

static exact_item exact_item_of(arena *arena, const node *rule)
{
    (void)arena;
    return rule_exact_item(rule);
}

static void identify(arena *arena, list_item *rule)
{
    (void)arena;
    rule->identity = hash_text(0, name_of(rule->value));
    rule->alias = rule->hash - node_hash_with_key(map_get(rule->value, "name"));
}

static overlap resolve_overlap(arena *arena, const list_item *rule, list_item *namesake,
                               const list_item *alike)
{
    const char *note = namesake ? "differs from an earlier rule of that name; both are kept"
                                : arena_printf(arena, "does the same as '%s'; both are kept",
                                               name_of(alike->value));
    return (overlap){.note = note, .subject = rule->value};
}

static const char *keep_both(arena *arena, list_item *their_copy)
{
    const char *name = arena_printf(arena, "%s" THEIR_COPY_ENDING, name_of(their_copy->value));
    map_set(their_copy->value, "name", text_new(arena, name));
    map_set(their_copy->value, "enabled", boolean_new(arena, false));
    return arena_printf(
        arena, "ours is kept and theirs follows it as '%s', turned off, so delete one", name);
}

static void link_files(collections *all, bool first_is_base)
{
    joint_bindings *joint = all->links = joint_bindings_new(all->arena);
    for (size_t i = 0; i < all->count; i++) {
        node *tables = map_new(all->arena);
        for (int table = NOT_BOUND + 1; table < BINDING_COUNT; table++)
            list_add(tables, map_remove(all->files[i].head, binding_kinds[table].key));
        joint_bindings_add(joint, tables, all->files[i].items);
    }
    all->rebindings = first_is_base ? joint_bindings_follow(joint) : joint_bindings_complete(joint);
    for (size_t i = 0; i < all->count; i++)
        joint_bindings_rekey(joint, i, all->files[i].items);
}

static void finish_document(const collections *all, arena *arena, node *document, node *exact)
{
    joint_bindings_store(all->links, arena, document);
    if (!map_get(exact, "outlook"))
        map_put_integer(arena, exact, "outlook", map_integer(document, "outlook", 2016));
}

static bool records_fit(const collection *file, const node *head, const node *exact)
{
    return is_same_outlook(file->head, head) &&
           map_boolean(file->exact, "unsigned", false) == map_boolean(exact, "unsigned", false);
}

static void show_defaults(arena *arena, node *rule)
{
    if (!map_get(rule, "enabled"))
        map_put_boolean(arena, rule, "enabled", true);
}

/* A merge must not give a rule two such actions, as when one side moves the mail and the other
 * deletes it. */
static bool disposes_of_mail(const char *path, const node *member)
{
    const element_kind *kind =
        text_equal(path, section_keys[SECTION_THEN]) ? element_kind_of(member) : NULL;
    return kind && kind->traits & DISPOSES_OF_MAIL;
}

const item_kind rule_items = {
    .format = &rules_format,
    .key = "rules",
    .noun = "rule",
    .name_key = "name",
    .pairing = PAIR_BY_LIKENESS_TOO,
    .order = ORDER_MATTERS,
    .name = name_of,
    .exact_item = exact_item_of,
    .identify = identify,
    .resolve_overlap = resolve_overlap,
    .keep_both = keep_both,
    .link_files = link_files,
    .finish_document = finish_document,
    .records_fit = records_fit,
    .show_defaults = show_defaults,
    .is_exclusive = disposes_of_mail,
    .judge_blend = judge_rule_blend,
    .judge_order = judge_rule_shields,
    .has_checks = true,
    /* Mixing the conditions of two new rules would give a rule that nobody wrote. */
    .new_items_are_whole = true,
};
