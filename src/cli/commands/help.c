#include "cli/arguments.h"
#include "cli/usage.h"

oltext_status run_help(const invocation *invocation)
{
    const command *topic = NULL;
    if (invocation->operand_count > 0) {
        topic = command_find(invocation->operands[0]);
        if (!topic)
            return OLTEXT_ERROR;
    }
    usage_print(stdout, topic);
    return OLTEXT_OK;
}
