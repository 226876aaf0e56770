#include "meaning/clause.h"

#include "base/hash.h"
#include "base/unicode.h"

enum {
    LONG_LIST = 8
};

static term term_of(const directory *directory, value_type type, const node *item)
{
    const char *text = node_text(item, "");
    const rule_person *who = type == VALUE_PEOPLE ? directory_person(directory, text) : NULL;
    return (term){text, who ? who->route : text_fold_case(directory->arena, text), who, item->at};
}

/* Returns a hash of the set of terms. */
static uint64_t read_terms(const directory *directory, clause *clause, const node *list)
{
    arena *arena = directory->arena;
    term *terms = NEW_ARRAY(arena, term, node_count(list));
    lookup *set = node_count(list) > LONG_LIST ? NEW(arena, lookup) : NULL;
    if (set)
        *set = lookup_in(arena);
    clause->terms = terms;
    clause->term_set = set;
    uint64_t sum = 0;
    EACH (item, list) {
        term next = term_of(directory, clause->type, item);
        if (!clause_has_term(clause, next.folded))
            sum += hash_text(0, next.folded);
        if (set)
            lookup_add(set, span_of_text(next.folded));
        terms[clause->term_count++] = next;
    }
    return sum;
}

static void read_forms(arena *arena, clause *clause, const node *list)
{
    const char **classes = NEW_ARRAY(arena, const char *, node_count(list));
    clause->forms.classes = classes;
    clause->forms.count = node_count(list);
    EACH (form, list)
        *classes++ = map_text(form, "class", "");
}

/* Returns a hash of the value. */
static uint64_t read_value(const directory *directory, clause *clause, const node *value)
{
    const element_kind *kind = clause->kind;
    switch (clause->type) {
    case VALUE_WORDS:
    case VALUE_PEOPLE:
    case VALUE_CATEGORIES:
        return read_terms(directory, clause, value);
    case VALUE_FORMS:
        read_forms(directory->arena, clause, value);
        break;
    case VALUE_NUMBER:
        clause->number = kind->text.shape->words ? word_value(kind->text.shape->words, value, 0)
                                                 : node_integer(value, 0);
        break;
    case VALUE_RANGE:
        clause->range.min = map_integer(value, "min", 0);
        clause->range.max = map_integer(value, "max", INT64_MAX);
        break;
    case VALUE_DATE_SPAN:
        clause->dates.after = map_text(value, "after", NULL);
        clause->dates.before = map_text(value, "before", NULL);
        break;
    case VALUE_TEXT:
        clause->text = element_text(kind, value);
        clause->completes = text_equal(map_text(value, "due", NULL), "complete");
        break;
    case VALUE_BOUND:
        clause->bound = directory_item(directory, element_table(kind), node_text(value, ""));
        break;
    case VALUE_NONE:
    case VALUE_FORM_PROPERTIES:
        break;
    }
    return value ? node_hash(value) : 0;
}

clause clause_of(const directory *directory, const node *element)
{
    const element_kind *kind = element_kind_of(element);
    clause clause = {kind, element->at, element_value_type(kind)};
    clause.value = choice_value(element);
    uint64_t of_value = read_value(directory, &clause, clause.value);
    clause.hash = hash_number(hash_text(0, kind->text.key), of_value);
    return clause;
}

bool clause_has_term(const clause *clause, const char *folded)
{
    if (clause->term_set)
        return lookup_get_text(clause->term_set, folded) != NULL;
    EACH_TERM (term, clause)
        if (text_equal(term->folded, folded))
            return true;
    return false;
}

const clause *clause_reading(clause_list list, unsigned facts)
{
    EACH_CLAUSE (clause, list)
        if (clause->kind->reads & facts)
            return clause;
    return NULL;
}
