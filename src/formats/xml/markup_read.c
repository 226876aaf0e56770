/* Compares the scanned file with the XML built from its document, and records the differences. */
#include "formats/xml/escape.h"
#include "formats/xml/markup.h"
#include "formats/xml/order.h"

typedef struct comparison {
    job *job;
    arena *arena;
    arena *scratch; /* for pairing one element's attributes or children */
    xml_style style;
    node *exact;
} comparison;

/* A scanned node, in a list of the siblings that have the same identity. */
typedef struct namesake {
    const xml_node *found;
    size_t place;
    bool has_twin;
    struct namesake *next, *last;
} namesake;

/* Returns the matching scanned node for each built node; `found` is NULL where there is none. Nodes
 * with the same identity are paired in order. */
static namesake *pair_up(arena *arena, struct arena *scratch, const xml_list *built,
                         const xml_list *found)
{
    lookup queues = lookup_in(scratch);
    namesake *all = NEW_ARRAY(scratch, namesake, found->count);
    size_t count = 0;
    EACH_XML (item, *found) {
        void **place = lookup_place_text(&queues, item->identity);
        namesake *first = *place;
        namesake *added = &all[count];
        *added = (namesake){item, count++, first != NULL, NULL, added};
        if (first) {
            first->has_twin = true;
            first->last = first->last->next = added;
        } else {
            *place = added;
        }
    }
    namesake *pairs = NEW_ARRAY(arena, namesake, built->count);
    count = 0;
    EACH_XML (item, *built) {
        void **place = lookup_place_text(&queues, item->identity);
        if (*place) {
            pairs[count] = *(namesake *)*place;
            *place = pairs[count].next;
        }
        count++;
    }
    return pairs;
}

static bool is_in_order(arena *arena, const xml_list *built, const node *order,
                        const xml_list *found)
{
    xml_node **arranged = xml_arrange(arena, built, order);
    EACH_XML (item, *found)
        if (!*arranged || !text_equal((*arranged++)->identity, item->identity))
            return false;
    return !*arranged;
}

static const char *attribute_order(arena *arena, const xml_node *element)
{
    writer names = writer_in(arena);
    EACH_XML (attribute, element->attributes)
        write_printf(&names, "%s%s", names.size ? " " : "", attribute->name);
    return writer_text(&names);
}

static void survey_items(arena *arena, struct arena *scratch, const xml_node *built,
                         const xml_node *found, ballot *orders)
{
    if (built->is_item) {
        bool is_usual = is_in_order(scratch, &built->attributes, NULL, &found->attributes);
        ballot_vote(orders, is_usual ? "" : attribute_order(arena, found));
        arena_reset(scratch);
    }
    if (built->is_item || !(built->is_container || built->kind == XML_DOCUMENT))
        return;
    const namesake *pair = pair_up(arena, scratch, &built->children, &found->children);
    arena_reset(scratch);
    EACH_XML (child, built->children) {
        if (pair->found)
            survey_items(arena, scratch, child, pair->found, orders);
        pair++;
    }
}

static void put_unusual(const comparison *comparison, node *record, const char *key,
                        const char *found, const char *usual)
{
    if (!text_equal(found, usual))
        map_put_text(comparison->arena, record, key, found);
}

/* Returns the commonest white space before `first` and its later siblings, and records it if it is
 * unusual. */
static const char *put_commonest_gap(const comparison *comparison, node *record, const char *key,
                                     const xml_node *first, const char *usual)
{
    size_t others = 0;
    size_t count = 0;
    for (const xml_node *item = first; item; item = item->next, count++)
        others += !text_equal(item->source->before, usual);
    if (2 * others <= count)
        return usual;
    ballot gaps = ballot_in(comparison->arena, usual);
    for (const xml_node *item = first; item; item = item->next)
        if (xml_is_space(item->source->before))
            ballot_vote(&gaps, item->source->before);
    put_unusual(comparison, record, key, gaps.winner, usual);
    return gaps.winner;
}

static void compare_attributes(const comparison *comparison, node *record, const xml_node *built,
                               const xml_node *found)
{
    arena *arena = comparison->arena;
    struct arena *scratch = comparison->scratch;
    arena_reset(scratch);
    const node *usual =
        xml_split_order(scratch, built->is_item ? comparison->style.item_attributes : NULL);
    if (!is_in_order(scratch, &built->attributes, usual, &found->attributes))
        map_put_text(arena, record, "attribute-order", attribute_order(arena, found));
    const xml_node *first = found->attributes.first;
    if (!first)
        return;
    const char *gap = put_commonest_gap(comparison, record, "attribute-gap", first->next,
                                        comparison->style.attribute_gap);
    node *records = list_new(scratch);
    const namesake *pair = pair_up(scratch, scratch, &built->attributes, &found->attributes);
    EACH_XML (attribute, built->attributes) {
        const xml_node *written = pair++->found;
        if (!written)
            continue;
        node *facts = map_new(scratch);
        put_unusual(comparison, facts, "before", written->source->before,
                    written == first ? " " : gap);
        put_unusual(comparison, facts, "equals", written->source->equals, "=");
        if (written->quote != comparison->style.quote)
            map_put(facts, "quote", word_new(arena, xml_quote_shape.words, written->quote));
        map_put(facts, "spelling",
                xml_spelling_find(comparison->job, &comparison->style, attribute, written));
        if (facts->count)
            map_put_text(arena, list_add(records, node_alias(arena, facts)), "for",
                         attribute->identity);
    }
    if (records->count)
        map_put(record, "attributes", node_alias(arena, records));
}

static void compare_node(const comparison *comparison, node *record, const xml_node *built,
                         const xml_node *found, int depth);

static bool put_order(const comparison *comparison, node *record, const xml_node *built,
                      const xml_node *found)
{
    if (is_in_order(comparison->arena, &built->children, NULL, &found->children))
        return false;
    node *order = map_put(built->holds_items ? comparison->exact : record, "order",
                          list_new(comparison->arena));
    EACH_XML (child, found->children)
        list_add(order, text_new(comparison->arena, child->identity));
    return true;
}

static void compare_children(const comparison *comparison, node *record, const xml_node *built,
                             const xml_node *found, int depth)
{
    arena *arena = comparison->arena;
    bool has_order = put_order(comparison, record, built, found);
    bool is_document = built->kind == XML_DOCUMENT;
    int inner = xml_inner_depth(built, depth);
    const char *gap = xml_line_start(arena, &comparison->style, inner);
    if (!is_document && !xml_has_text(built))
        gap = put_commonest_gap(comparison, record, "child-gap", found->children.first, gap);

    exact_item *items = xml_exact_items(arena, &built->children);
    const namesake *pairs = pair_up(arena, comparison->scratch, &built->children, &found->children);
    size_t count = 0;
    EACH_XML (child, built->children) {
        const namesake *pair = &pairs[count];
        node *facts = items[count++].record = map_new(arena);
        if (!pair->found)
            continue;
        bool starts_file = is_document && pair->place == 0 && !*comparison->style.declaration;
        put_unusual(comparison, facts, "before", pair->found->source->before,
                    starts_file ? "" : gap);
        if (has_order && pair->has_twin)
            map_put_integer(arena, facts, "place", (int64_t)pair->place);
        compare_node(comparison, facts, child, pair->found, inner);
    }
    map_put_filled(record, "children", exact_records(arena, arena, "for", items, count));
}

static void compare_element(const comparison *comparison, node *record, const xml_node *built,
                            const xml_node *found, int depth)
{
    compare_attributes(comparison, record, built, found);
    compare_children(comparison, record, built, found, depth);
    xml_empty_tag empty_tag = found->children.count ? XML_PAIRED : xml_empty_tag_of(found);
    put_unusual(comparison, record, "tag-space", found->source->tag_space,
                empty_tag == XML_SPACED ? " " : "");
    put_unusual(comparison, record, "end-space", found->source->end_space, "");
    if (found->children.count) {
        int end_depth = xml_has_text(found) ? -1 : depth;
        put_unusual(comparison, record, "before-end", found->source->before_end,
                    xml_line_start(comparison->arena, &comparison->style, end_depth));
        return;
    }
    put_unusual(comparison, record, "blank", found->source->before_end, "");
    if (empty_tag != comparison->style.empty_tag)
        map_put(record, "empty-tag",
                word_new(comparison->arena, xml_empty_tag_shape.words, empty_tag));
}

static void compare_node(const comparison *comparison, node *record, const xml_node *built,
                         const xml_node *found, int depth)
{
    if (built->kind == XML_ELEMENT)
        compare_element(comparison, record, built, found, depth);
    else
        map_put(record, "spelling",
                xml_spelling_find(comparison->job, &comparison->style, built, found));
}

void xml_markup_read(job *job, const xml_file *file, xml_node *built, node *exact)
{
    node *style = xml_style_find(job->arena, file);
    ballot orders = ballot_in(job->arena, "");
    arena *scratch = job_scratch(job);
    survey_items(job->arena, scratch, built, file->document, &orders);
    if (*orders.winner)
        map_put_text(job->arena, style, "item-attributes", orders.winner);
    map_put_filled(exact, "style", style);

    comparison comparison = {job, job->arena, scratch, xml_style_load(job, style), exact};
    node *markup = map_new(job->arena);
    xml_hash_tree(built);
    compare_children(&comparison, markup, built, file->document, 0);
    map_put_filled(exact, "markup", markup);
}
