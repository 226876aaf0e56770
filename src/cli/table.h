/* Every command and option, described once. The parser and the help both read these tables. */
#ifndef OLTEXT_CLI_TABLE_H
#define OLTEXT_CLI_TABLE_H

#include "oltext.h"

typedef enum option_id {
    OPTION_NONE, /* ends a command's list */
    OPTION_OUTPUT,
    OPTION_TO,
    OPTION_CLEAN,
    OPTION_OUTLOOK,
    OPTION_JSON,
    OPTION_FROM,
    OPTION_CODEPAGE,
    OPTION_STRINGS,
    OPTION_KEY_FILE,
    OPTION_CIPHER,
    OPTION_SALVAGE,
    OPTION_GIT,
    OPTION_ASSETS,
    OPTION_IGNORE,
    OPTION_DOMAIN,
    OPTION_QUOTA,
    OPTION_LIST,
    OPTION_LIKE,
    OPTION_STORE_PATH,
    OPTION_FOLDER,
    OPTION_ANY_COMPUTER,
    OPTION_MAP,
    OPTION_SMTP,
    OPTION_DRY_RUN,
    OPTION_JOIN,
    OPTION_SORT,
    OPTION_FORCE,
    OPTION_DROP,
    OPTION_DROP_EXCHANGE,
    OPTION_MIN_WEIGHT,
    OPTION_KEEP,
    OPTION_ME,
    OPTION_ACCOUNT,
    OPTION_THIS_COMPUTER,
    OPTION_SENT,
    OPTION_IN,
    OPTION_WHY,
    OPTION_AGAINST,
    /* These are variants of the options above, with other help or other choices: see
     * `stands_for`. */
    OPTION_OUTPUT_FOLDER,
    OPTION_TO_EXACT_TEXT,
    OPTION_TO_ANY_FORM,
    OPTION_FROM_MIGRATABLE,
    OPTION_HELP,
    OPTION_VERSION
} option_id;

/* Gives names by index from 0, and NULL after the last. */
typedef const char *name_source(size_t index);

typedef struct option {
    const char *name;       /* "--output" */
    const char *short_name; /* "-o", or NULL */
    const char *value;      /* its name in the help; NULL when the option takes none */
    const char *summary;
    name_source *choices; /* NULL when any value will do */
    bool repeatable;
    option_id stands_for; /* the id under which it is looked up, when that is not its own */
} option;

enum {
    MAX_COMMAND_OPTIONS = 12,
    ANY_NUMBER = -1
};

typedef struct invocation invocation;
typedef oltext_status command_function(const invocation *invocation);

typedef struct command {
    const char *name;
    command_function *run;
    const char *operands; /* as the usage line shows them */
    int min_operands;
    int max_operands; /* or ANY_NUMBER */
    option_id options[MAX_COMMAND_OPTIONS + 1];
    const char *summary;
    const char *description;
    const char *example; /* the arguments after the command's name */
} command;

/* Each is in the file of its name under commands/. */
command_function run_decode, run_encode, run_verify, run_info, run_edit, run_migrate, run_check,
    run_test, run_tidy, run_diff, run_merge, run_combine, run_git_setup, run_schema, run_extract,
    run_help;

const option *option_of(option_id id);

/* By index from 0; NULL after the last. */
const command *command_at(size_t index);

/* Reports an unknown name, with the nearest known one, and returns NULL. */
const command *command_find(const char *name);

#endif
