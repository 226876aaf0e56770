/* What is wrong with a category list as a whole, but does not keep it from being written. */
#include "base/unicode.h"
#include "base/upper_case.h"
#include "formats/categories/codec.h"

enum {
    LAST_SHORTCUT = 11
};

static void review_shortcuts(review *review, const node *categories)
{
    const char *owners[LAST_SHORTCUT + 1] = {0};
    EACH (category, categories) {
        const node *shortcut = map_get(category, "shortcut");
        int64_t key = word_value(category_shortcuts, shortcut, NO_SHORTCUT);
        if (key == NO_SHORTCUT || key > LAST_SHORTCUT)
            continue;
        if (owners[key])
            review_report(review, (flaw){shortcut, "shortcut", category},
                          "'%s' has this `shortcut` already; change or delete one",
                          text_excerpt(review->job->arena, owners[key]));
        else
            owners[key] = map_text(category, "name", "");
    }
}

/* The encoder refuses names that differ only in the case of common letters. This finds the rest. */
static void review_names(review *review, const node *categories)
{
    arena *arena = review->job->arena;
    lookup seen = lookup_in(arena);
    EACH (category, categories) {
        const node *name = map_get(category, "name");
        if (!is_ascii(span_of_text(node_text(name, ""))) &&
            !lookup_add(&seen, span_of_text(text_upper_case(arena, name->text))) &&
            !map_boolean(category, "unchecked", false))
            review_report(review, (flaw){name, "twice", name},
                          "an earlier category has this name, letter case aside; rename one");
    }
}

static bool has_category(arena *arena, const node *categories, const char *name)
{
    const char *folded = text_fold_case(arena, name);
    EACH (category, categories)
        if (text_equal(text_fold_case(arena, map_text(category, "name", "")), folded))
            return true;
    return false;
}

void review_categories(review *review, const node *document)
{
    const node *categories = map_get(document, "categories");
    const node *usual = map_get(document, "default");
    if (!node_count(categories))
        review_report(review, (flaw){categories, "empty"},
                      "a list needs at least one category; add one");
    if (*node_text(usual, "") && !has_category(review->job->arena, categories, usual->text))
        review_report(review, (flaw){usual, "default", usual},
                      "no category has the name in `default`; change it or delete it");
    review_shortcuts(review, categories);
    review_names(review, categories);
}
