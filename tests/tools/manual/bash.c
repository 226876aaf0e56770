#include "manual.h"

static void print_value_case(const command *topic, const option *spec)
{
    printf("    '%s %s'", topic->name, spec->name);
    if (spec->short_name)
        printf(" | '%s %s'", topic->name, spec->short_name);
    if (spec->choices) {
        fputs(") words='", stdout);
        print_names(spec->choices, " ");
        puts("' ;;");
    } else {
        puts(") return ;;");
    }
}

static void print_command_case(const command *topic)
{
    printf("    %s) options='", topic->name);
    for (const option_id *id = topic->options; *id; id++)
        printf("%s ", option_of(*id)->name);
    printf("%s'", option_of(OPTION_HELP)->name);
    if (operand_choices(topic)) {
        fputs(" words='", stdout);
        print_names(operand_choices(topic), " ");
        putchar('\'');
    }
    puts(" ;;");
}

void print_bash_completion(void)
{
    puts("# shellcheck shell=bash\n"
         "# " GENERATED_NOTICE "\n\n"
         "# Where this offers nothing, bash completes a path.\n"
         "_oltext() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local command='' options='' words=''\n"
         "    COMPREPLY=()\n"
         "    ((COMP_CWORD == 1)) || command=${COMP_WORDS[1]}\n"
         "    # Bash splits --to=yaml into three words.\n"
         "    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    [[ $current != = ]] || current=''\n\n"
         "    case $command in");
    printf("    '') options='%s %s' words='", option_of(OPTION_HELP)->name,
           option_of(OPTION_VERSION)->name);
    print_names(command_name_at, " ");
    puts("' ;;");
    for (size_t i = 0; command_at(i); i++)
        print_command_case(command_at(i));
    puts("    esac\n"
         "    [[ $current != -* ]] || words=$options\n\n"
         "    case \"$command $previous\" in");
    for (size_t i = 0; command_at(i); i++)
        for (const option_id *id = command_at(i)->options; *id; id++)
            if (option_of(*id)->value)
                print_value_case(command_at(i), option_of(*id));
    puts("    esac\n"
         "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
         "}\n\n"
         "complete -o default -F _oltext oltext");
}
