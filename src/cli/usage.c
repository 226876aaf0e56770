#include "cli/usage.h"

#include <string.h>

enum {
    SUMMARY_COLUMN = 25,
    PAGE_WIDTH = 80
};

static void print_choices(FILE *stream, name_source *choices, int column)
{
    for (size_t i = 0; choices(i); i++) {
        column += fprintf(stream, "%c", i ? ',' : ':');
        if (column + (int)strlen(choices(i)) + 2 > PAGE_WIDTH)
            column = fprintf(stream, "\n%*s", SUMMARY_COLUMN - 1, "") - 1;
        column += fprintf(stream, " %s", choices(i));
    }
}

static void print_option(FILE *stream, option_id id)
{
    const option *option = option_of(id);
    int column = fprintf(stream, "  %2s%c %s", option->short_name ? option->short_name : "",
                         option->short_name ? ',' : ' ', option->name);
    if (option->value)
        column += fprintf(stream, " %s", option->value);
    int gap = column + 2 > SUMMARY_COLUMN ? 2 : SUMMARY_COLUMN - column;
    column += fprintf(stream, "%*s%s", gap, "", option->summary);
    if (option->choices)
        print_choices(stream, option->choices, column);
    fputs(option->repeatable ? " (repeatable)\n" : "\n", stream);
}

static void print_example(FILE *stream, const command *topic)
{
    fprintf(stream, "  oltext %s%s%s\n", topic->name, *topic->example ? " " : "", topic->example);
}

static void print_overview(FILE *stream)
{
    fputs("Usage: oltext COMMAND [ARGUMENTS]\n\n"
          "Turns Outlook's binary settings into editable text, and back byte for byte.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; command_at(i); i++)
        fprintf(stream, "  %-*s%s\n", SUMMARY_COLUMN - 2, command_at(i)->name,
                command_at(i)->summary);
    fputs("\nOptions:\n", stream);
    print_option(stream, OPTION_HELP);
    print_option(stream, OPTION_VERSION);
    fputs("\nExamples:\n", stream);
    for (size_t i = 0; command_at(i); i++)
        print_example(stream, command_at(i));
    fputs("\nExit codes: 0 done, 1 done with findings, 2 error.\n", stream);
}

void usage_print(FILE *stream, const command *topic)
{
    if (!topic) {
        print_overview(stream);
        return;
    }
    fprintf(stream, "Usage: oltext %s%s%s%s\n\n%s\n\nOptions:\n", topic->name,
            *topic->operands ? " " : "", topic->operands, topic->options[0] ? " [OPTIONS]" : "",
            topic->description);
    for (const option_id *id = topic->options; *id; id++)
        print_option(stream, *id);
    print_option(stream, OPTION_HELP);
    fputs("\nExample:\n", stream);
    print_example(stream, topic);
}
