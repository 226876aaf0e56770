#include "cli/arguments.h"

#include "cli/report.h"
#include "cli/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const option_id general_options[] = {OPTION_HELP, OPTION_VERSION, OPTION_NONE};

/* An argument such as --to=yaml or -oFILE, in its parts. */
typedef struct option_word {
    const char *text;
    int name_length;
    const char *value; /* NULL when none is attached */
} option_word;

static option_word split_option(const char *text)
{
    if (text[1] != '-')
        return (option_word){text, 2, text[2] ? text + 2 + (text[2] == '=') : NULL};
    size_t length = strcspn(text, "=");
    return (option_word){text, (int)length, text[length] ? text + length + 1 : NULL};
}

static bool is_named(const option_word *word, const char *name)
{
    size_t length = (size_t)word->name_length;
    return name && strncmp(word->text, name, length) == 0 && name[length] == '\0';
}

static option_id find_option(const option_id *ids, const option_word *word)
{
    for (; *ids; ids++)
        if (is_named(word, option_of(*ids)->name) || is_named(word, option_of(*ids)->short_name))
            break;
    return *ids;
}

static const command *find_command_taking(const option_word *word)
{
    size_t i = 0;
    while (command_at(i) && !find_option(command_at(i)->options, word))
        i++;
    return command_at(i);
}

static void consider_options(suggestion *nearest, const option_id *ids)
{
    for (; *ids; ids++)
        suggestion_consider(nearest, option_of(*ids)->name);
}

static void report_unknown_option(const command *command, const option_word *word)
{
    const char *text = word->text;
    int length = (int)strcspn(text, "=");
    suggestion nearest = suggestion_for(text, (size_t)length);
    consider_options(&nearest, general_options);
    if (command)
        consider_options(&nearest, command->options);
    const struct command *other = find_command_taking(word);

    if (other && !command)
        report_error(NULL, "put the command before its options, as in 'oltext %s %s'", other->name,
                     other->example);
    else if (other)
        report_error(NULL, "'%.*s' is an option of '%s', not of '%s'; see 'oltext help %s'",
                     word->name_length, text, other->name, command->name, command->name);
    else if (nearest.name)
        report_error(NULL, "unknown option '%.*s'; did you mean '%s'?", length, text, nearest.name);
    else
        report_error(NULL, "unknown option '%.*s'; see 'oltext help%s%s'", length, text,
                     command ? " " : "", command ? command->name : "");
}

static bool check_choice(const option *option, const char *value)
{
    suggestion nearest = suggestion_for(value, strlen(value));
    for (size_t i = 0; option->choices(i); i++) {
        if (strcmp(option->choices(i), value) == 0)
            return true;
        suggestion_consider(&nearest, option->choices(i));
    }
    if (nearest.name) {
        report_error(NULL, "%s does not take '%s'; did you mean '%s'?", option->name, value,
                     nearest.name);
        return false;
    }
    char names[512] = "";
    for (size_t i = 0; option->choices(i); i++) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", option->choices(i));
    }
    report_error(NULL, "%s does not take '%s'; it takes %s", option->name, value, names);
    return false;
}

static bool add_option(invocation *invocation, option_id id, const char *value)
{
    const option *option = option_of(id);
    id = option->stands_for ? option->stands_for : id;
    if (!option->value && value) {
        report_error(NULL, "%s takes no value; leave out '%s'", option->name, value);
        return false;
    }
    if (option->value && (!value || !*value)) {
        report_error(NULL, "%s needs a value: %s %s", option->name, option->name, option->value);
        return false;
    }
    if (option->value && !option->repeatable && invocation_has(invocation, id)) {
        report_error(NULL, "%s is given twice; keep one", option->name);
        return false;
    }
    if (value && option->choices && !check_choice(option, value))
        return false;
    invocation->options[invocation->option_count++] = (given_option){id, value ? value : ""};
    return true;
}

/* Moves `*position` on to the value, when that is an argument of its own. */
static bool parse_option(invocation *invocation, int count, char **arguments, int *position)
{
    option_word word = split_option(arguments[*position]);
    option_id id = find_option(general_options, &word);
    if (!id && invocation->command)
        id = find_option(invocation->command->options, &word);
    if (!id) {
        report_unknown_option(invocation->command, &word);
        return false;
    }
    /* In `-o --clean` the name was forgotten; nobody wants a file called --clean. */
    bool value_follows = *position + 1 < count && strncmp(arguments[*position + 1], "--", 2) != 0;
    if (option_of(id)->value && !word.value && value_follows)
        word.value = arguments[++*position];
    return add_option(invocation, id, word.value);
}

static bool check_operands(const invocation *invocation)
{
    const command *command = invocation->command;
    if (invocation->operand_count < command->min_operands) {
        report_error(NULL, "%s needs %s, as in 'oltext %s %s'", command->name, command->operands,
                     command->name, command->example);
        return false;
    }
    if (command->max_operands != ANY_NUMBER && invocation->operand_count > command->max_operands) {
        report_error(NULL, "'%s' is one argument too many; write it as in 'oltext %s %s'",
                     invocation->operands[command->max_operands], command->name, command->example);
        return false;
    }
    return true;
}

/* A wildcard pattern without a match is kept as it is, and is later reported as a missing file. */
static bool add_operand(invocation *invocation, const char *argument)
{
    path_list matches;
    file_error error = file_expand_wildcards(argument, &matches);
    for (size_t i = 0; !error && (i == 0 || i < matches.count); i++)
        error = path_list_add(&invocation->own_operands, "", 0,
                              matches.count ? matches.paths[i] : argument);
    path_list_free(&matches);
    invocation->operands = (const char **)invocation->own_operands.paths;
    invocation->operand_count = (int)invocation->own_operands.count;
    if (error)
        report_error(argument, "%s", file_error_text(error));
    return !error;
}

bool invocation_parse(invocation *invocation, int count, char **arguments)
{
    *invocation =
        (struct invocation){.options = calloc((size_t)count + 1, sizeof *invocation->options)};
    if (!invocation->options) {
        report_error(NULL, "out of memory");
        return false;
    }
    bool options_ended = false;
    for (int i = 1; i < count; i++) {
        const char *argument = arguments[i];
        bool is_option = !options_ended && argument[0] == '-' && argument[1] != '\0';
        if (is_option && strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (is_option) {
            if (!parse_option(invocation, count, arguments, &i))
                return false;
        } else if (invocation->command) {
            if (!add_operand(invocation, argument))
                return false;
        } else {
            invocation->command = command_find(argument);
            if (!invocation->command)
                return false;
        }
    }
    return !invocation->command || invocation_has(invocation, OPTION_HELP) ||
           invocation_has(invocation, OPTION_VERSION) || check_operands(invocation);
}

void invocation_free(invocation *invocation)
{
    path_list_free(&invocation->own_operands);
    free(invocation->options);
}

const char *invocation_value(const invocation *invocation, option_id id)
{
    for (int i = 0; i < invocation->option_count; i++)
        if (invocation->options[i].id == id)
            return invocation->options[i].value;
    return NULL;
}

bool invocation_has(const invocation *invocation, option_id id)
{
    return invocation_value(invocation, id) != NULL;
}

const char **invocation_values(const invocation *invocation, option_id id)
{
    const char **values =
        (const char **)calloc((size_t)invocation->option_count + 1, sizeof *values);
    for (int i = 0, count = 0; values && i < invocation->option_count; i++)
        if (invocation->options[i].id == id)
            values[count++] = invocation->options[i].value;
    return values;
}
