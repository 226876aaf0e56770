/* What both kinds of schema say about scalars. */
#ifndef OLTEXT_TEXT_PATTERNS_H
#define OLTEXT_TEXT_PATTERNS_H

#include "tree/shape.h"

/* A regular expression without anchors that JSON Schema and XSD read alike; NULL for any text. */
static inline const char *scalar_pattern(shape_kind kind)
{
    switch (kind) {
    case SHAPE_HEX:
        return "([0-9A-Fa-f]{2})*";
    case SHAPE_BASE64:
        return "[0-9A-Za-z+/]*={0,2}|file:.+";
    case SHAPE_GUID:
        return "[{]?[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}[}]?";
    case SHAPE_DATE:
        return "[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?|0x[0-9A-Fa-f]+";
    case SHAPE_TIME:
        return "[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?";
    default:
        return NULL;
    }
}

#endif
