#include "formats/xml/markup.h"

#include "base/hash.h"
#include "formats/xml/escape.h"

const shape xml_order_shape = {
    .kind = SHAPE_LIST, .name = "name", .item = &text_shape, .one_line = true};
static const shape records_shape = LIST_SHAPE("markup", &xml_markup_shape);

static const field markup_fields[] = {
    {"for", &text_shape,
     "A setting, a category's GUID, an attribute, `<element>`, `(text)` or `(comment)`."},
    {"hash", &text_shape, "Fingerprint that tells it from others of that name."},
    {"place", &u32_shape, "Which of its namesakes in `order` it is, as an index into that."},
    {"before", &text_shape, "The white space in front of it."},
    {"equals", &text_shape, "An attribute's `=`, with the white space around it."},
    {"quote", &xml_quote_shape, "An attribute's quotes."},
    {"spelling", &xml_spelling_shape, "How the value is spelled. Dropped when that is edited."},
    {"attribute-order", &text_shape, "The element's attributes, in their order."},
    {"attribute-gap", &text_shape, "The white space between its attributes."},
    {"tag-space", &text_shape, "The white space at the end of its start tag."},
    {"empty-tag", &xml_empty_tag_shape, "How it is written while it is empty."},
    {"blank", &text_shape, "The white space inside it while it is empty."},
    {"child-gap", &text_shape, "The white space in front of each child."},
    {"before-end", &text_shape, "The white space in front of its end tag."},
    {"end-space", &text_shape, "The white space inside its end tag."},
    {"order", &xml_order_shape, "Its children, in their order."},
    {"attributes", &records_shape, "A record for each attribute that needs one."},
    {"children", &records_shape, "A record for each child that needs one."},
    {0},
};
const shape xml_markup_shape = {
    .kind = SHAPE_RECORD, .name = "markup", .fields = markup_fields, .flat_on_one_line = true};

void xml_hash_tree(xml_node *built)
{
    uint64_t hash = hash_text(hash_text(0, built->identity), built->value);
    EACH_XML (attribute, built->attributes) {
        xml_hash_tree(attribute);
        hash += attribute->is_default ? 0 : attribute->hash;
    }
    EACH_XML (child, built->children) {
        xml_hash_tree(child);
        hash = hash_number(hash, child->hash);
    }
    built->hash = hash;
}

exact_item *xml_exact_items(arena *arena, const xml_list *built)
{
    exact_item *items = NEW_ARRAY(arena, exact_item, built->count);
    size_t count = 0;
    EACH_XML (item, *built)
        items[count++] = (exact_item){item->identity, exact_hash(item->hash), NULL};
    return items;
}

int xml_inner_depth(const xml_node *parent, int depth)
{
    if (parent->kind == XML_DOCUMENT)
        return 0;
    return depth < 0 || xml_has_text(parent) ? -1 : depth + 1;
}
