/* Tests of rules: made-up messages, each with what should happen to it. They are only text, so this
 * format has a shape but no bytes, and is not in the list of formats. */
#ifndef OLTEXT_FORMATS_RULE_TESTS_H
#define OLTEXT_FORMATS_RULE_TESTS_H

#include "formats/format.h"

extern const format rule_tests_format;

/* Like format_named, but also knows the formats that are only text. */
const format *text_format_named(const char *name);

#endif
