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

static void report_unknown_option(const command *chosen, const option_word *word)
{
    const char *text = word->text;
    int length = (int)strcspn(text, "=");
    suggestion nearest = suggestion_for(text, (size_t)length);
    consider_options(&nearest, general_options);
    if (chosen)
        consider_options(&nearest, chosen->options);
    const command *other = find_command_taking(word);

    if (other && !chosen)
        report_error(NULL, "put the command before its options, as in 'oltext %s %s'", other->name,
                     other->example);
    else if (other)
        report_error(NULL, "'%.*s' is an option of '%s', not of '%s'; see 'oltext help %s'",
                     word->name_length, text, other->name, chosen->name, chosen->name);
    else if (nearest.name)
        report_error(NULL, "unknown option '%.*s'; did you mean '%s'?", length, text, nearest.name);
    else
        report_error(NULL, "unknown option '%.*s'; see 'oltext help%s%s'", length, text,
                     chosen ? " " : "", chosen ? chosen->name : "");
}

static bool check_choice(const option *spec, const char *value)
{
    suggestion nearest = suggestion_for(value, strlen(value));
    for (size_t i = 0; spec->choices(i); i++) {
        if (strcmp(spec->choices(i), value) == 0)
            return true;
        suggestion_consider(&nearest, spec->choices(i));
    }
    if (nearest.name) {
        report_error(NULL, "%s does not take '%s'; did you mean '%s'?", spec->name, value,
                     nearest.name);
        return false;
    }
    char names[512] = "";
    for (size_t i = 0; spec->choices(i); i++) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", spec->choices(i));
    }
    report_error(NULL, "%s does not take '%s'; it takes %s", spec->name, value, names);
    return false;
}

static bool add_option(invocation *call, option_id id, const char *value)
{
    const option *spec = option_of(id);
    id = spec->stands_for ? spec->stands_for : id;
    if (!spec->value && value) {
        report_error(NULL, "%s takes no value; leave out '%s'", spec->name, value);
        return false;
    }
    if (spec->value && (!value || !*value)) {
        report_error(NULL, "%s needs a value: %s %s", spec->name, spec->name, spec->value);
        return false;
    }
    if (spec->value && !spec->repeatable && invocation_has(call, id)) {
        report_error(NULL, "%s is given twice; keep one", spec->name);
        return false;
    }
    if (value && spec->choices && !check_choice(spec, value))
        return false;
    call->options[call->option_count++] = (given_option){id, value ? value : ""};
    return true;
}

/* Moves `*position` on to the value, when that is an argument of its own. */
static bool parse_option(invocation *call, int count, char **arguments, int *position)
{
    option_word word = split_option(arguments[*position]);
    option_id id = find_option(general_options, &word);
    if (!id && call->command)
        id = find_option(call->command->options, &word);
    if (!id) {
        report_unknown_option(call->command, &word);
        return false;
    }
    /* In `-o --clean` the name was forgotten; nobody wants a file called --clean. */
    bool value_follows = *position + 1 < count && strncmp(arguments[*position + 1], "--", 2) != 0;
    if (option_of(id)->value && !word.value && value_follows)
        word.value = arguments[++*position];
    return add_option(call, id, word.value);
}

static bool check_operands(const invocation *call)
{
    const command *chosen = call->command;
    if (call->operand_count < chosen->min_operands) {
        report_error(NULL, "%s needs %s, as in 'oltext %s %s'", chosen->name, chosen->operands,
                     chosen->name, chosen->example);
        return false;
    }
    if (chosen->max_operands != ANY_NUMBER && call->operand_count > chosen->max_operands) {
        report_error(NULL, "'%s' is one argument too many; write it as in 'oltext %s %s'",
                     call->operands[chosen->max_operands], chosen->name, chosen->example);
        return false;
    }
    return true;
}

/* A pattern without a match stays, and is reported as a missing file. */
static bool add_operand(invocation *call, const char *argument)
{
    path_list matches;
    file_error error = file_expand_wildcards(argument, &matches);
    for (size_t i = 0; !error && (i == 0 || i < matches.count); i++)
        error =
            path_list_add(&call->own_operands, "", 0, matches.count ? matches.paths[i] : argument);
    path_list_free(&matches);
    call->operands = (const char **)call->own_operands.paths;
    call->operand_count = (int)call->own_operands.count;
    if (error)
        report_error(argument, "%s", file_error_text(error));
    return !error;
}

bool invocation_parse(invocation *call, int count, char **arguments)
{
    *call = (invocation){.options = calloc((size_t)count + 1, sizeof *call->options)};
    if (!call->options) {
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
            if (!parse_option(call, count, arguments, &i))
                return false;
        } else if (call->command) {
            if (!add_operand(call, argument))
                return false;
        } else {
            call->command = command_find(argument);
            if (!call->command)
                return false;
        }
    }
    return !call->command || invocation_has(call, OPTION_HELP) ||
           invocation_has(call, OPTION_VERSION) || check_operands(call);
}

void invocation_free(invocation *call)
{
    path_list_free(&call->own_operands);
    free(call->options);
}

const char *invocation_value(const invocation *call, option_id id)
{
    for (int i = 0; i < call->option_count; i++)
        if (call->options[i].id == id)
            return call->options[i].value;
    return NULL;
}

bool invocation_has(const invocation *call, option_id id)
{
    return invocation_value(call, id) != NULL;
}

const char **invocation_values(const invocation *call, option_id id)
{
    const char **values = (const char **)calloc((size_t)call->option_count + 1, sizeof *values);
    for (int i = 0, count = 0; values && i < call->option_count; i++)
        if (call->options[i].id == id)
            values[count++] = call->options[i].value;
    return values;
}
