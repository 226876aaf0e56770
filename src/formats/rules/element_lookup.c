/* Looks up rows in the table of elements, and the type and text of an element's value. */
#include "formats/rules/element_items.h"

const element_kind *element_by_id(uint32_t id)
{
    for (const element_kind *kind = element_kinds; id && kind->id; kind++)
        if (kind->id == id || kind->exception_id == id)
            return kind;
    return NULL;
}

const element_kind *element_by_key(const char *key)
{
    for (const element_kind *kind = element_kinds; key && kind->text.key; kind++)
        if (text_equal(kind->text.key, key))
            return kind;
    return NULL;
}

const element_kind *element_kind_of(const node *element)
{
    return element_by_key(choice_key(element));
}

value_type element_value_type(const element_kind *kind)
{
    return kind->items ? kind->items->type : VALUE_NONE;
}

binding element_table(const element_kind *kind)
{
    return kind->items ? kind->items->table : NOT_BOUND;
}

const char *element_text(const element_kind *kind, const node *value)
{
    const char *main_key = kind->items->main_key;
    for (const part *part = kind->items->parts; main_key && part->type != PART_END; part++)
        if (text_equal(part->key, main_key))
            return map_text(value, main_key, part->usual_text ? part->usual_text : "");
    return node_text(value, "");
}
