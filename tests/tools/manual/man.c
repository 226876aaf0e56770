#include "manual.h"

static void print_text(const char *text)
{
    for (const char *c = text; *c; c++) {
        if (*c == '.' && (c == text || c[-1] == '\n'))
            fputs("\\&.", stdout);
        else if (*c == '-')
            fputs("\\-", stdout);
        else if (*c == '\\')
            fputs("\\e", stdout);
        else if (*c == '\'')
            fputs("\\(aq", stdout);
        else if (*c == '`')
            fputs("\\(ga", stdout);
        else
            putchar(*c);
    }
}

static void print_between(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    print_text(text);
    fputs(after, stdout);
}

static void print_option(option_id id)
{
    const option *spec = option_of(id);
    puts(".TP");
    if (spec->short_name)
        print_between("\\fB", spec->short_name, "\\fR, ");
    print_between("\\fB", spec->name, "\\fR");
    if (spec->value)
        print_between(" \\fI", spec->value, "\\fR");
    print_between("\n", spec->summary, "");
    for (size_t i = 0; spec->choices && spec->choices(i); i++)
        print_between(i ? ", " : ": ", spec->choices(i), "");
    puts(spec->repeatable ? " (repeatable)" : "");
}

static void print_command(const command *topic)
{
    print_between(".SS oltext ", topic->name, *topic->operands ? " " : "");
    print_between("", topic->operands, "\n");
    print_between("", topic->description, "\n");
    for (const option_id *id = topic->options; *id; id++)
        print_option(*id);
    print_between(".PP\nExample:\n.RS\n.EX\noltext ", topic->name, *topic->example ? " " : "");
    print_between("", topic->example, "\n.EE\n.RE\n");
}

void print_man_page(void)
{
    puts(".\\\" " GENERATED_NOTICE);
    printf(".TH OLTEXT 1 \"\" \"oltext %s\" \"User Commands\"\n", oltext_version());
    puts(".nh\n.ad l\n"
         ".SH NAME\n"
         "oltext \\- turn Outlook's binary settings into editable text, and back\n"
         ".SH SYNOPSIS\n"
         "\\fBoltext\\fR \\fICOMMAND\\fR [\\fIARGUMENTS\\fR]\n"
         ".SH DESCRIPTION\n"
         "oltext turns rules, autocomplete lists and Outlook's other settings into text\n"
         "that you can read, edit and keep in git, and compiles it back byte for byte.\n"
         ".SH OPTIONS");
    print_option(OPTION_HELP);
    print_option(OPTION_VERSION);
    puts(".SH COMMANDS");
    for (size_t i = 0; command_at(i); i++)
        print_command(command_at(i));
    puts(".SH EXIT STATUS\n"
         ".TP\n0\ndone\n"
         ".TP\n1\ndone, with findings\n"
         ".TP\n2\nerror; nothing was written\n"
         ".SH ENVIRONMENT\n"
         ".TP\n.BR VISUAL \", \" EDITOR\nthe editor that \\fBedit\\fR opens\n"
         ".TP\n.B NO_COLOR\nturns off colour in messages");
}
