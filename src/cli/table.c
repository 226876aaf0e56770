#include "cli/table.h"

#include "cli/report.h"
#include "cli/suggest.h"
#include "cli/syntaxes.h"

#include <string.h>

static const char *migratable_format_at(size_t index)
{
    return index == 0 ? "rules" : index == 1 ? "autocomplete" : NULL;
}

static const option options[] = {
    [OPTION_OUTPUT] = {"--output", "-o", "OUT", "where to write"},
    [OPTION_TO] = {"--to", NULL, "SYNTAX", "the syntax of the text", syntax_name_at},
    [OPTION_CLEAN] = {"--clean", NULL, NULL, "leave out `exact`, which only the old bytes need"},
    [OPTION_OUTLOOK] = {"--outlook", NULL, "YEAR", "convert for this Outlook: 97, 98, 2000 and on"},
    [OPTION_JSON] = {"--json", NULL, NULL, "print JSON, for scripts"},
    [OPTION_FROM] = {"--from", NULL, "FORMAT", "the input's format", oltext_format_name},
    [OPTION_CODEPAGE] = {"--codepage", NULL, "N", "the code page of 8-bit text (default 1252)"},
    [OPTION_STRINGS] = {"--strings", NULL, "FILE", "the file with a view's headings and texts"},
    [OPTION_ASSETS] = {"--assets", NULL, "DIR", "the folder for attachments and other large bytes"},
    [OPTION_KEY_FILE] = {"--key-file", NULL, "FILE", "the content key of a protected message"},
    [OPTION_CIPHER] = {"--cipher", NULL, "NAME", "that key's cipher: ecb or cbc4k"},
    [OPTION_SALVAGE] = {"--salvage", NULL, NULL,
                        "recover the whole rules or entries of a damaged file"},
    [OPTION_GIT] = {"--git", NULL, NULL, "behave as git needs; `git-setup` arranges this"},
    [OPTION_IGNORE] = {"--ignore", NULL, "NAME", "turn this check off", NULL, true},
    [OPTION_DOMAIN] = {"--domain", NULL, "NAME", "a domain of the owner", NULL, true},
    [OPTION_QUOTA] = {"--quota", NULL, "KB", "the mailbox's room for rules"},
    [OPTION_LIST] = {"--list", NULL, NULL, "list the checks"},
    [OPTION_LIKE] = {"--like", NULL, "TARGET", "new rules, .pst, .ost or CSV of folders", NULL,
                     true},
    [OPTION_STORE_PATH] = {"--store-path", NULL, "PATH", "where Outlook opens the .pst on Windows"},
    [OPTION_FOLDER] = {"--folder", NULL, "OLD=NEW", "settle a folder or store in doubt", NULL,
                       true},
    [OPTION_ANY_COMPUTER] = {"--any-computer", NULL, NULL, "drop \"on this computer only\""},
    [OPTION_MAP] = {"--map", NULL, "OLD=NEW", "change a domain or an address", NULL, true},
    [OPTION_SMTP] = {"--smtp", NULL, NULL, "turn Exchange recipients into SMTP ones"},
    [OPTION_DRY_RUN] = {"--dry-run", NULL, NULL, "print what would change, and write nothing"},
    [OPTION_JOIN] = {"--join", NULL, NULL, "make one rule of several that do the same"},
    [OPTION_SORT] = {"--sort", NULL, NULL, "order rules by name, where that changes nothing"},
    [OPTION_FORCE] = {"--force", NULL, NULL, "sort even the rules whose order matters"},
    [OPTION_DROP] = {"--drop", NULL, "PATTERN", "remove an address or domain; * is any text", NULL,
                     true},
    [OPTION_DROP_EXCHANGE] = {"--drop-exchange", NULL, NULL, "remove the Exchange entries"},
    [OPTION_MIN_WEIGHT] = {"--min-weight", NULL, "N", "remove the entries of a lower weight"},
    [OPTION_KEEP] = {"--keep", NULL, "N", "keep only the N entries of the highest weight"},
    [OPTION_ME] = {"--me", NULL, "ADDRESS", "an address of the mailbox's owner", NULL, true},
    [OPTION_ACCOUNT] = {"--account", NULL, "NAME", "the account that the mail came through"},
    [OPTION_THIS_COMPUTER] = {"--this-computer", NULL, NULL,
                              "take \"on this computer only\" to be met"},
    [OPTION_SENT] = {"--sent", NULL, NULL, "treat the mail as sent, not as received"},
    [OPTION_IN] = {"--in", NULL, "FOLDER", "read only this folder of a .pst or .ost"},
    [OPTION_WHY] = {"--why", NULL, "RULE", "say why this rule fires or does not"},
    [OPTION_AGAINST] = {"--against", NULL, "OLD", "list the mail that these rules treat otherwise"},
    [OPTION_OUTPUT_FOLDER] = {"--output", "-o", "DIR", "the folder to write into; required",
                              .stands_for = OPTION_OUTPUT},
    [OPTION_TO_EXACT_TEXT] = {"--to", NULL, "SYNTAX", "the syntax of the text",
                              exact_syntax_name_at, .stands_for = OPTION_TO},
    [OPTION_TO_ANY_FORM] = {"--to", NULL, "FORM", "the form of the output", form_name_at,
                            .stands_for = OPTION_TO},
    [OPTION_FROM_MIGRATABLE] = {"--from", NULL, "FORMAT", "the input's format",
                                migratable_format_at, .stands_for = OPTION_FROM},
    [OPTION_HELP] = {"--help", "-h", NULL, "show this help"},
    [OPTION_VERSION] = {"--version", "-V", NULL, "show the version"},
};

static const command commands[] = {
    {
        .name = "decode",
        .run = run_decode,
        .operands = "FILE",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_OUTPUT, OPTION_TO, OPTION_CLEAN, OPTION_SALVAGE, OPTION_ASSETS,
                    OPTION_FROM, OPTION_CODEPAGE, OPTION_STRINGS, OPTION_GIT, OPTION_KEY_FILE,
                    OPTION_CIPHER},
        .summary = "turn one of Outlook's files into text",
        .description =
            "Turns one of Outlook's files into text that you can edit, and checks that\n"
            "the text gives the same bytes again. The format is found from the content.\n"
            "An OUT with other content is kept as OUT.bak. A FILE of - is standard input.",
        .example = "rules.rwz -o rules.yaml",
    },
    {
        .name = "encode",
        .run = run_encode,
        .operands = "FILE",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_OUTPUT, OPTION_OUTLOOK, OPTION_ASSETS, OPTION_FROM, OPTION_CODEPAGE,
                    OPTION_STRINGS, OPTION_KEY_FILE, OPTION_CIPHER},
        .summary = "turn text into a file for Outlook",
        .description = "Turns text into Outlook's own bytes, whatever OUT is called. If the text\n"
                       "has mistakes, all are listed and nothing is written. The first file that\n"
                       "OUT replaces is kept as OUT.bak. A FILE of - is standard input.",
        .example = "rules.yaml -o new.rwz",
    },
    {
        .name = "verify",
        .run = run_verify,
        .operands = "PATH...",
        .min_operands = 1,
        .max_operands = ANY_NUMBER,
        .options = {OPTION_TO_EXACT_TEXT, OPTION_ASSETS, OPTION_FROM, OPTION_CODEPAGE,
                    OPTION_KEY_FILE, OPTION_CIPHER},
        .summary = "check that files survive the trip to text and back",
        .description =
            "Takes each file to its other form and back, in memory, and prints a count.\n"
            "Folders are searched for Outlook's files; all else in them is skipped.",
        .example = "rules.rwz backups",
    },
    {
        .name = "info",
        .run = run_info,
        .operands = "[PATH...]",
        .max_operands = ANY_NUMBER,
        .options = {OPTION_JSON, OPTION_ASSETS, OPTION_FROM, OPTION_CODEPAGE, OPTION_KEY_FILE,
                    OPTION_CIPHER},
        .summary = "say what each file holds",
        .description = "Prints a line for each file: format, version, number of items, save time.\n"
                       "Folders are searched for Outlook's files; all else in them is skipped.\n"
                       "With no PATH, it looks in Outlook's own folders.",
        .example = "RoamCache",
    },
    {
        .name = "edit",
        .run = run_edit,
        .operands = "FILE",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_ASSETS, OPTION_FROM, OPTION_CODEPAGE, OPTION_KEY_FILE, OPTION_CIPHER},
        .summary = "change a file in your editor",
        .description =
            "Opens the file's text in the editor that VISUAL or EDITOR names, and saves\n"
            "it when that closes, keeping FILE.bak. After a mistake the editor opens\n"
            "again. To give up, close it without a change: your draft is kept.",
        .example = "rules.rwz",
    },
    {
        .name = "check",
        .run = run_check,
        .operands = "PATH...",
        .max_operands = ANY_NUMBER,
        .options = {OPTION_IGNORE, OPTION_DOMAIN, OPTION_QUOTA, OPTION_LIST, OPTION_JSON,
                    OPTION_ASSETS, OPTION_FROM, OPTION_CODEPAGE, OPTION_KEY_FILE, OPTION_CIPHER},
        .summary = "find mistakes in rules and autocomplete lists",
        .description =
            "Prints a line for each finding, with its remedy and the check's name.\n"
            "A warning makes the exit code 1; a note does not. In a .msg, the rules or\n"
            "list inside are checked. In a text of any format, each warning is a finding.\n"
            "Folders are searched for Outlook's files and oltext's texts.",
        .example = "rules.rwz --domain corp.example --quota 64",
    },
    {
        .name = "test",
        .run = run_test,
        .operands = "RULES MAIL...",
        .min_operands = 2,
        .max_operands = ANY_NUMBER,
        .options = {OPTION_ME, OPTION_WHY, OPTION_AGAINST, OPTION_IN, OPTION_ACCOUNT,
                    OPTION_THIS_COMPUTER, OPTION_SENT, OPTION_JSON, OPTION_CODEPAGE},
        .summary = "say what rules would do to mail",
        .description =
            "Explains one message, or sums up many. It changes and sends nothing. MAIL is\n"
            "an .eml, a .msg, an mbox, a folder of these, a .pst, an .ost or a file of\n"
            "tests. What cannot be known is called unsure. Exits 1 if a test failed,\n"
            "--against found a difference, or a message could not be read.",
        .example = "rules.yaml saved-mail --me alex@corp.example",
    },
    {
        .name = "tidy",
        .run = run_tidy,
        .operands = "FILE",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_OUTPUT, OPTION_DRY_RUN, OPTION_JOIN, OPTION_SORT, OPTION_FORCE,
                    OPTION_DROP, OPTION_DROP_EXCHANGE, OPTION_MIN_WEIGHT, OPTION_KEEP,
                    OPTION_TO_ANY_FORM, OPTION_FROM_MIGRATABLE, OPTION_CODEPAGE},
        .summary = "clean up, join or sort rules; thin out autocomplete lists",
        .description =
            "Removes needless words and rules that have no effect. Only --force can change\n"
            "what happens to a message. In an autocomplete list, it joins duplicates and\n"
            "strips stray quotes from names. Each change is listed; all else stays.",
        .example = "rules.rwz --join --sort -o tidy.rwz",
    },
    {
        .name = "migrate",
        .run = run_migrate,
        .operands = "FILE",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_OUTPUT, OPTION_LIKE, OPTION_STORE_PATH, OPTION_FOLDER,
                    OPTION_ANY_COMPUTER, OPTION_MAP, OPTION_SMTP, OPTION_DRY_RUN,
                    OPTION_TO_ANY_FORM, OPTION_FROM_MIGRATABLE, OPTION_CODEPAGE},
        .summary = "move rules or autocomplete to a new mailbox or domain",
        .description = "Binds folders, accounts, address books and the computer to those of the\n"
                       "same name in TARGET, and changes addresses. What is missing or ambiguous\n"
                       "is listed and left as it is; the rest is written, and the exit code is 1.\n"
                       "Each binding that is made is printed.",
        .example = "old.rwz --like sample.rwz -o new.rwz",
    },
    {
        .name = "extract",
        .run = run_extract,
        .operands = "MAILBOX",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_OUTPUT_FOLDER, OPTION_STORE_PATH, OPTION_CODEPAGE},
        .summary = "write out the settings inside a .pst or .ost file",
        .description = "Writes the rules, autocomplete lists, configuration, views and folder\n"
                       "flags of a mailbox into the folder DIR, with a CSV of its folders, and\n"
                       "lists them. A damaged part is skipped with a warning, and exit code 1.\n"
                       "What cannot be written is named in a note.",
        .example = "old.pst -o recovered",
    },
    {
        .name = "diff",
        .run = run_diff,
        .operands = "A B",
        .min_operands = 2,
        .max_operands = 2,
        .options = {OPTION_JSON, OPTION_ASSETS, OPTION_FROM, OPTION_CODEPAGE, OPTION_KEY_FILE,
                    OPTION_CIPHER},
        .summary = "say what differs between two files, by rule or entry",
        .description =
            "Lists what was added, removed, renamed, moved, changed or rebound. Junk is\n"
            "no difference. Each file may be binary or text. Exits 1 if they differ.",
        .example = "old.rwz new.rwz",
    },
    {
        .name = "merge",
        .run = run_merge,
        .operands = "BASE OURS THEIRS",
        .min_operands = 3,
        .max_operands = 3,
        .options = {OPTION_OUTPUT, OPTION_TO_ANY_FORM, OPTION_GIT, OPTION_ASSETS, OPTION_FROM,
                    OPTION_CODEPAGE, OPTION_KEY_FILE, OPTION_CIPHER},
        .summary = "merge two sets of changes to one file",
        .description = "Makes one file with the changes that OURS and THEIRS each made to BASE. A\n"
                       "conflict is named, both sides of it are kept, and the exit code is 1. An\n"
                       "empty BASE has no items.",
        .example = "base.rwz laptop.rwz desktop.rwz -o merged.rwz",
    },
    {
        .name = "combine",
        .run = run_combine,
        .operands = "FILE...",
        .min_operands = 1,
        .max_operands = ANY_NUMBER,
        .options = {OPTION_OUTPUT, OPTION_TO_ANY_FORM, OPTION_OUTLOOK, OPTION_FROM,
                    OPTION_CODEPAGE},
        .summary = "join rule sets, autocomplete lists or category lists",
        .description =
            "Makes one file with the items of all, and says what it joined. An address\n"
            "gets one entry, with its highest weight. The result is for the latest\n"
            "Outlook among the files, unless --outlook or an OUT in .nk2 says otherwise.",
        .example = "old.nk2 new.dat -o all.dat",
    },
    {
        .name = "git-setup",
        .run = run_git_setup,
        .operands = "",
        .summary = "make git diff and git merge work on Outlook's files",
        .description = "Makes git diff, git log -p and git merge work on Outlook's files in the\n"
                       "repository that you are in, whatever they are called. It adds to\n"
                       ".gitattributes and the repository's configuration, and can be run again.",
        .example = "",
    },
    {
        .name = "schema",
        .run = run_schema,
        .operands = "FORMAT",
        .min_operands = 1,
        .max_operands = 1,
        .options = {OPTION_OUTPUT, OPTION_TO_EXACT_TEXT},
        .summary = "print a format's schema, for completion in an editor",
        .description = "Prints the JSON Schema of a format, which serves YAML and JSON. With\n"
                       "--to xml, or an OUT that ends in .xsd, prints its XSD.",
        .example = "rules -o rules.schema.json",
    },
    {
        .name = "help",
        .run = run_help,
        .operands = "[COMMAND]",
        .max_operands = 1,
        .summary = "show a command's options and an example",
        .description = "Shows the help of one command, or lists them all.",
        .example = "decode",
    },
};

const option *option_of(option_id id)
{
    return &options[id];
}

const command *command_at(size_t index)
{
    return index < sizeof commands / sizeof *commands ? &commands[index] : NULL;
}

const command *command_find(const char *name)
{
    suggestion nearest = suggestion_for(name, strlen(name));
    for (size_t i = 0; command_at(i); i++) {
        if (strcmp(commands[i].name, name) == 0)
            return &commands[i];
        suggestion_consider(&nearest, commands[i].name);
    }
    if (nearest.name)
        report_error(NULL, "unknown command '%s'; did you mean '%s'?", name, nearest.name);
    else
        report_error(NULL, "unknown command '%s'; 'oltext --help' lists the commands", name);
    return NULL;
}
