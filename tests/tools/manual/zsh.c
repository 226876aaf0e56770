#include "manual.h"

#include <string.h>

/* Inside single quotes, for a specification in which brackets and colons have a meaning. */
static void print_text(const char *text)
{
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            printf("%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
    }
}

static void print_action(name_source *choices)
{
    if (!choices) {
        fputs(":_files", stdout);
        return;
    }
    fputs(":(", stdout);
    print_names(choices, " ");
    putchar(')');
}

static void print_spelling(const option *spec, const char *name, const char *value_mark)
{
    fputs(" \\\n        '", stdout);
    if (spec->repeatable)
        putchar('*');
    else if (spec->short_name)
        printf("(%s %s)", spec->short_name, spec->name);
    printf("%s%s[", name, spec->value ? value_mark : "");
    print_text(spec->summary);
    putchar(']');
    if (spec->value) {
        printf(":%s", spec->value);
        print_action(spec->choices);
    }
    putchar('\'');
}

static void print_option(option_id id)
{
    const option *spec = option_of(id);
    print_spelling(spec, spec->name, "=");
    if (spec->short_name)
        print_spelling(spec, spec->short_name, "+");
}

static void print_operand(const command *topic, const char *prefix)
{
    printf(" \\\n        '%s:", prefix);
    print_text(topic->operands);
    print_action(operand_choices(topic));
    putchar('\'');
}

static void print_command(const command *topic)
{
    printf("%s)\n    _arguments -S", topic->name);
    for (const option_id *id = topic->options; *id; id++)
        print_option(*id);
    print_option(OPTION_HELP);
    if (topic->max_operands == ANY_NUMBER)
        print_operand(topic, "*");
    for (int i = 0; i < topic->max_operands; i++)
        print_operand(topic, "");
    puts("\n    ;;");
}

void print_zsh_completion(void)
{
    puts("#compdef oltext\n# " GENERATED_NOTICE "\n\nlocal -a subcommands=(");
    for (size_t i = 0; command_at(i); i++) {
        printf("    '%s:", command_at(i)->name);
        print_text(command_at(i)->summary);
        puts("'");
    }
    fputs(")\n\nif ((CURRENT == 2)); then\n    _arguments", stdout);
    print_option(OPTION_HELP);
    print_option(OPTION_VERSION);
    puts(" \\\n        ':command:{_describe command subcommands}'\n"
         "    return\n"
         "fi\n\n"
         "shift words\n"
         "((CURRENT--))\n"
         "case $words[1] in");
    for (size_t i = 0; command_at(i); i++)
        print_command(command_at(i));
    puts("esac");
}
