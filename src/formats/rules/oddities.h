/* What a rule can hold, but nobody is likely to mean: typing slips, and what Outlook's dialog would
 * refuse. A decoder marks a rule that has any as `odd`, and the encoder then stays quiet about that
 * rule until it is edited. */
#ifndef OLTEXT_FORMATS_RULES_ODDITIES_H
#define OLTEXT_FORMATS_RULES_ODDITIES_H

#include "formats/rules/element_items.h"

/* The rule may have faulty nodes. `year` is that of the file's version. */
void warn_of_oddities(job *job, const node *rule, int year);
/* Whether warn_of_oddities would say anything. */
bool has_oddities(job *job, const node *rule, int year);

/* The part of warn_of_oddities that looks at one word, person or category of an element. */
void warn_of_slips(job *job, const element_kind *kind, const node *term);

#endif
