/* The command line, parsed as the table of commands says. */
#ifndef OLTEXT_CLI_ARGUMENTS_H
#define OLTEXT_CLI_ARGUMENTS_H

#include "cli/table.h"
#include "platform/files.h"

typedef struct given_option {
    option_id id;
    const char *value; /* empty for an option that takes none */
} given_option;

struct invocation {
    const command *command; /* NULL when none was named */
    const char **operands;
    int operand_count;
    path_list own_operands; /* what `operands` points into */
    given_option *options;  /* in the order given; a repeatable one may stand several times */
    int option_count;
};

/* Reports a mistake and returns false. Call invocation_free either way. */
bool invocation_parse(invocation *invocation, int count, char **arguments);
void invocation_free(invocation *invocation);

/* NULL when the option was not given. */
const char *invocation_value(const invocation *invocation, option_id id);
/* All values of a repeatable option, ending with NULL, for the caller to free; NULL without memory.
 */
const char **invocation_values(const invocation *invocation, option_id id);
bool invocation_has(const invocation *invocation, option_id id);

#endif
