/* Columns and conditions whose parts contradict each other or MS-OXOCFG. */
#include "formats/view/codec.h"

static void review_column(review *review, const node *column)
{
    if (map_boolean(column, "unchecked", false))
        return;
    unsigned type = column_type(review->job, column);
    const node *listed = map_get(column, "flags");
    uint32_t flags =
        listed ? take_bits(review->job, listed, column_flag_words, 0) : usual_column_flags(type);
    const node *name = text_new(review->job->arena, column_identity(review->job->arena, column));
    bool is_list = (type & PT_MULTIPLE) != 0;
    if (is_list != ((flags & COLUMN_MULTI_VALUED) != 0))
        review_report(review, (flaw){listed, "multi-valued", name}, "%s",
                      is_list ? "this property is a list; add `multi-valued` to `flags`"
                              : "this property is no list; take `multi-valued` out of `flags`");
    if (flags & COLUMN_NOT_SORTABLE && (flags & COLUMN_CAN_SORT || map_get(column, "sort")))
        review_report(review, (flaw){listed, "not-sortable", name},
                      "`not-sortable` contradicts `%s`; delete one of them",
                      flags & COLUMN_CAN_SORT ? "can-sort" : "sort");
    if (!value_type_is_allowed(type & ~(unsigned)PT_MULTIPLE))
        review_report(review, (flaw){column, "type", name},
                      "a view has no columns of type 0x%04X; use another `type`, such as string8 "
                      "for text, or add `unchecked: true`",
                      type);
}

/* Returns the type of one value of the property that `key` names. */
static unsigned type_at(job *job, const node *body, const char *key)
{
    uint32_t tag;
    take_tag(job, map_get(body, key), &tag);
    return tag_type(usual_value_tag(tag));
}

static void review_test(review *review, condition_type kind, const node *body)
{
    const node *property = map_get(body, "property");
    const node *own_tag = map_get(body, "value-property");
    if (!property || map_boolean(body, "unchecked", false))
        return;
    unsigned type = type_at(review->job, body, "property");
    if (kind == RES_BITMASK && type != PT_LONG)
        review_report(review, (flaw){property, "bitmask", property},
                      "`bitmask` tests only 32-bit numbers; use `compare` for this property");
    unsigned own_type = own_tag ? type_at(review->job, body, "value-property") : type;
    if (own_type != type && !(type_is_string(type) && type_is_string(own_type)))
        review_report(review, (flaw){own_tag, "value type", property},
                      "the value's type is not that of `property`; delete `value-property`");
}

static void review_condition(review *review, const node *condition)
{
    condition_type kind = condition_type_of(condition);
    const node *body = choice_value(condition);
    if (kind == RES_AND || kind == RES_OR) {
        if (!node_count(body))
            review_report(review, (flaw){condition, "empty", condition},
                          "this `%s` has no conditions; add some, or delete it",
                          condition_key(kind));
        EACH (child, body)
            review_condition(review, child);
    } else if (kind == RES_NOT) {
        review_condition(review, body);
    } else if (kind == RES_SUB_OBJECT || kind == RES_COMMENT) {
        review_condition(review, map_get(body, "where"));
    } else if (kind != CONDITION_TYPES) {
        review_test(review, kind, body);
    }
}

void review_view(review *review, const node *document)
{
    /* Without the usual blank column, the first one stands for it, and shows no property. */
    bool skips = !map_boolean(document, "blank-column", true);
    EACH (column, map_get(document, "columns")) {
        if (!skips)
            review_column(review, column);
        skips = false;
    }
    review_condition(review, map_get(document, "restriction"));
}
