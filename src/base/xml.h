/* libxml2 as a stream of events. It never uses the network, and a DTD is an error, so there are no
 * entities beyond XML's own. */
#ifndef OLTEXT_BASE_XML_H
#define OLTEXT_BASE_XML_H

#include "base/job.h"

/* Names have their prefix, if any. */
typedef struct xml_attribute {
    const char *name, *value;
} xml_attribute;

typedef struct xml_start_tag {
    const char *name;
    const xml_attribute *attributes; /* the namespace declarations, then the others */
    size_t attribute_count;
    size_t offset; /* of its `<` */
    position at;
} xml_start_tag;

/* What a handler is given is valid only during the call. Any but the first three may be NULL. */
typedef struct xml_handlers {
    void (*start)(void *context, const xml_start_tag *tag);
    void (*end)(void *context);
    void (*text)(void *context, span piece); /* CDATA too; a text may come in several pieces */
    void (*comment)(void *context, const char *text);
    void (*instruction)(void *context, const char *target, const char *data);
} xml_handlers;

/* Takes UTF-8, whatever the declaration says. False after an error. */
bool xml_parse(job *job, span utf8, const xml_handlers *handlers, void *context);

/* The name of the first element, without parsing; empty unless the text starts as XML does. */
span xml_root_name(span utf8);

#endif
