#include "manual.h"

#include <string.h>

const char *command_name_at(size_t index)
{
    return command_at(index) ? command_at(index)->name : NULL;
}

name_source *operand_choices(const command *topic)
{
    if (strstr(topic->operands, "COMMAND"))
        return command_name_at;
    return strstr(topic->operands, "FORMAT") ? oltext_schema_name : NULL;
}

void print_names(name_source *names, const char *separator)
{
    for (size_t i = 0; names(i); i++)
        printf("%s%s", i ? separator : "", names(i));
}
