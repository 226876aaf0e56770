/* The properties whose values are in a format of their own. */
#ifndef OLTEXT_FORMATS_MESSAGE_PAYLOADS_H
#define OLTEXT_FORMATS_MESSAGE_PAYLOADS_H

#include "formats/autocomplete/autocomplete.h"
#include "formats/categories/categories.h"
#include "formats/dictionary/dictionary.h"
#include "formats/rpmsg/rpmsg.h"
#include "formats/rules/rules.h"
#include "formats/view/view.h"
#include "formats/working_hours/working_hours.h"
#include "formats/xml_stream/xml_stream.h"

/* Each row gives the key in the text, the property's tag, the NAME in NAME_format and
 * NAME_document_shape, and the help text. Where rows share a tag, the first that can decode the
 * value is used. */
// clang-format off
#define MESSAGE_PAYLOADS(ROW)                                                                      \
    ROW("rules", 0x68020102, rules, "The rules stream of an IPM.RuleOrganizer message.")           \
    ROW("autocomplete", 0x7C090102, autocomplete, "The autocomplete list in PidTagRoamingBinary.") \
    ROW("dictionary", 0x7C070102, dictionary, "The settings in PidTagRoamingDictionary.")          \
    ROW("working-hours", 0x7C080102, working_hours, "Working hours in PidTagRoamingXmlStream.")    \
    ROW("categories", 0x7C080102, categories, "The category list in PidTagRoamingXmlStream.")      \
    ROW("xml-stream", 0x7C080102, xml_stream, "Any other XML in PidTagRoamingXmlStream.")          \
    ROW("view", 0x70010102, view, "PidTagViewDescriptorBinary with its strings.")                  \
    ROW("view-xml", 0x683C0102, xml_stream, "A view as Outlook itself stores it.")

#define ATTACHMENT_PAYLOADS(ROW) \
    ROW("rpmsg", 0x37010102, rpmsg, "The message.rpmsg of a rights-managed message.")
// clang-format on

#endif
