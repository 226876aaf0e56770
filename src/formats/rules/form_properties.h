/* The condition that Outlook calls "with selected properties of documents or forms". */
#ifndef OLTEXT_FORMATS_RULES_FORM_PROPERTIES_H
#define OLTEXT_FORMATS_RULES_FORM_PROPERTIES_H

#include "formats/rules/codec.h"

extern const shape form_properties_shape;

node *decode_form_properties(rules_decoder *state);
void encode_form_properties(rules_encoder *state, const node *value);

#endif
