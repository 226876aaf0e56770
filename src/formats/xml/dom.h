/* An XML document as a tree of nodes. Decoding makes two such trees: one is scanned from the file,
 * and one is built from the decoded document. `exact` records how they differ. Strings here are
 * plain UTF-8, without oltext's {U+XXXX} escapes. */
#ifndef OLTEXT_FORMATS_XML_DOM_H
#define OLTEXT_FORMATS_XML_DOM_H

#include "tree/node.h"

#define XML_SPACE " \t\r\n"

/* Each nested element adds two levels to the text, and some are left for an enclosing message. */
enum {
    XML_MOST_DEPTH = MAX_DEPTH / 2 - 10
};

typedef enum xml_kind {
    XML_DOCUMENT,
    XML_ELEMENT,
    XML_ATTRIBUTE,
    XML_TEXT,
    XML_COMMENT,
    XML_INSTRUCTION
} xml_kind;

/* Siblings that come from one list of the text keep that list's order. */
typedef enum xml_sequence {
    XML_UNORDERED,
    XML_ITEMS,
    XML_CONTENT
} xml_sequence;

typedef struct xml_node xml_node;

typedef struct xml_list {
    xml_node *first, *last;
    size_t count;
} xml_list;

/* How a scanned node was written. */
typedef struct xml_source {
    const char *before, *equals, *tag_space, *before_end, *end_space;
    span raw;
} xml_source;

/* A list of categories has fifteen of these for each, so their size matters. */
struct xml_node {
    xml_node *next;
    const char *name, *value;
    const char *identity; /* among its siblings, for `exact` */
    xml_list attributes, children;
    union {
        xml_source *source; /* of a scanned node */
        const node *record; /* of a built one */
    };
    uint64_t hash; /* of a built node */
    xml_kind kind;

    /* These members are for a scanned node. */
    char quote;
    bool self_closing;
    bool is_taken; /* the document holds it under a key of its own */

    /* These members are for a built node. */
    bool is_default; /* a file means the same without it */
    xml_sequence sequence;
    bool is_hidden;    /* a default that Outlook does not write */
    bool is_item;      /* a setting or category; these share an order of attributes */
    bool is_container; /* white space inside it means nothing */
    bool holds_items;
};

// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define EACH_XML(item, list) for (xml_node *item = (list).first; item; item = item->next)

xml_node *xml_new(arena *arena, xml_kind kind, const char *name, const char *value);
xml_node *xml_append(xml_list *list, xml_node *item);
xml_node *xml_add_container(arena *arena, xml_node *parent, const char *name);
/* Adds an element that holds only text. */
xml_node *xml_add_leaf(arena *arena, xml_node *parent, const char *name, const char *value);
xml_node *xml_add_attribute(arena *arena, xml_node *element, const char *name, const char *value);

/* These return the first child element or attribute of that name, or NULL. They accept NULL. */
xml_node *xml_child(const xml_node *parent, const char *name);
xml_node *xml_attribute_of(const xml_node *element, const char *name);
/* Marks the attribute as taken and gives its value; NULL when there is none. */
const char *xml_take_attribute(const xml_node *element, const char *name);
/* Marks an element that holds only text as taken and returns the text; NULL for any other. */
const char *xml_take_leaf(xml_node *element);
/* Marks an element as taken, and treats white space in it as mere spacing. Returns the element, or
 * NULL if it has other text. */
xml_node *xml_take_container(arena *arena, xml_node *element);

bool xml_has_text(const xml_node *element);
bool xml_is_space(const char *value);
const char *xml_trimmed(arena *arena, const char *value);
/* Parses a decimal number from `least` to `most`, with any white space around it. `value` may be
 * NULL. */
bool xml_number(arena *arena, const char *value, int64_t least, int64_t most, int64_t *number);
const char *xml_decimal(arena *arena, int64_t number);

/* These convert an XML value to the document's escaped text and back. A character that XML forbids
 * is reported as an error at `where`. */
const char *xml_to_text(arena *arena, span value);
const char *xml_from_text(job *job, const char *text, const node *where);
void xml_put_text(arena *arena, node *map, const char *key, const char *value);
const char *xml_get_text(job *job, const node *map, const char *key, const char *otherwise);

#endif
