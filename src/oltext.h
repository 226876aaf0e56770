/* liboltext: Outlook's binary settings to editable text and back, byte for byte.
 *
 * Every call takes buffers and returns a result that owns its output and its messages. The
 * library keeps no global state, opens no file, prints nothing and never exits, so calls may run
 * on several threads at once. No result is NULL, not even when memory runs out.
 *
 * Later releases only add: functions, enumerators, and members at the end of oltext_options and
 * of the structures that the library hands out. */
#ifndef OLTEXT_H
#define OLTEXT_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define OLTEXT_API __attribute__((visibility("default")))
#else
#define OLTEXT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* A larger input is refused. */
#define OLTEXT_MAX_INPUT ((size_t)256 * 1024 * 1024)

/* The values are the program's exit codes. */
typedef enum oltext_status {
    OLTEXT_OK = 0,
    OLTEXT_FINDINGS = 1, /* there is output, and something in it needs attention */
    OLTEXT_ERROR = 2     /* there is no output; the messages say why */
} oltext_status;

typedef enum oltext_syntax {
    OLTEXT_SYNTAX_DEFAULT = 0, /* what the call documents */
    OLTEXT_SYNTAX_BINARY = 1,  /* Outlook's own bytes */
    OLTEXT_SYNTAX_YAML = 2,
    OLTEXT_SYNTAX_XML = 3,
    OLTEXT_SYNTAX_JSON = 4,
    OLTEXT_SYNTAX_CSV = 5 /* autocomplete lists only, and not exact */
} oltext_syntax;

typedef enum oltext_severity {
    OLTEXT_SEVERITY_NOTE = 0,
    OLTEXT_SEVERITY_WARNING = 1,
    OLTEXT_SEVERITY_ERROR = 2
} oltext_severity;

/* The bytes are only borrowed for the length of the call. */
typedef struct oltext_input {
    const void *data;
    size_t size;
    const char *name; /* UTF-8, for messages; may be NULL */
} oltext_input;

/* A .pst or .ost file of any size, which is only read, and only where needed. */
typedef struct oltext_mailbox {
    unsigned long long size;
    /* Fills in all `size` bytes, or returns false. It is never asked for bytes past the end. */
    bool (*read)(void *context, unsigned long long offset, void *bytes, size_t size);
    /* Is called often with the amount read so far. May be NULL. */
    void (*progress)(void *context, unsigned long long bytes_read, size_t folders);
    void *context;
    const char *name;       /* UTF-8, for messages; may be NULL */
    const char *store_path; /* where Outlook opens a .pst, for its store id; NULL means `name` */
} oltext_mailbox;

/* Supplies the assets, which are large values that a text keeps in separate files. `read` fills in
 * `content`, which must stay valid until its next call, and returns NULL. If it fails, it returns
 * the reason. A name never has a folder in it. */
typedef struct oltext_assets {
    const char *(*read)(void *context, const char *name, oltext_input *content);
    void *context;
} oltext_assets;

/* A file for oltext_test: an .eml, a .msg, an mbox, a .pst, an .ost, or a text of rule tests. */
typedef struct oltext_mail_file {
    oltext_mailbox content; /* read piece by piece, whatever kind of file it is */
    bool was_found;      /* in a folder; if it is no mail, it is then skipped without a warning */
    const char *problem; /* why it could not be opened, or NULL; it becomes a warning */
} oltext_mail_file;

/* Lets oltext_test go through any amount of mail in little memory. Each function may be NULL. */
typedef struct oltext_mail {
    /* Returns the next file, which must stay valid until its next call, or NULL after the last. */
    const oltext_mail_file *(*next)(void *context);
    /* Takes whole lines of a report for people as they are made. The output has only the rest. */
    void (*print)(void *context, const char *text, size_t size);
    void (*progress)(void *context, size_t messages);
    void *context;
} oltext_mail;

/* Start from OLTEXT_OPTIONS_INIT. Zero is each member's default, and NULL options mean all
 * defaults. Every list ends with NULL. */
typedef struct oltext_options {
    size_t struct_size;   /* lets a later library tell which members the caller knows */
    const char *from;     /* the format's name, when the content does not tell it */
    oltext_syntax syntax; /* of the output */
    int codepage;         /* Windows code page of 8-bit text; the default is 1252 */
    int outlook;          /* the year of the Outlook version to convert to */
    bool clean;           /* leave `exact` out of the text */
    bool salvage;         /* decode the whole items of a damaged file, as a finding */
    bool json;            /* a report is JSON, not lines for people */

    /* For oltext_check. */
    const char *const *ignore;  /* the names of checks to leave out */
    const char *const *domains; /* of the mailbox's owner; by default inferred from the input */
    int quota_kb;               /* the mailbox's room for rules */

    /* For oltext_migrate. */
    bool smtp;                  /* turn Exchange recipients into SMTP ones */
    bool any_computer;          /* drop "on this computer only" */
    bool dry_run;               /* the output is a line for each change, not the changed file */
    const char *const *maps;    /* each "OLD=NEW", as --map takes it */
    const char *const *folders; /* each "OLD=NEW", as --folder takes it */
    const oltext_mailbox *const *mailboxes; /* further targets */

    /* A view's PidTagViewDescriptorStrings, read with a binary input. For oltext_encode its
     * content is ignored: it asks for the further output OLTEXT_STRINGS_FILE. */
    const oltext_input *strings;
    /* When this is set, large values of a text that is written become further outputs, and those of
     * a text that is read are fetched through it. */
    const oltext_assets *assets;
    /* The content key of a protected message, 16 or 32 bytes: raw, in hex or in base64. */
    const oltext_input *key;
    const char *cipher; /* "ecb" or "cbc4k"; by default the one that fits, or that the text names */

    /* For oltext_migrate, oltext_merge and oltext_combine. Where the output would be a message with
     * settings inside, it is those settings alone. */
    bool bare;

    /* For oltext_tidy, which also takes `dry_run` and `bare`. The first three are for rules. */
    bool join;               /* make one rule of several that do the same */
    bool sort;               /* order the rules by name, wherever their order does not matter */
    bool force;              /* with `sort`: also where it matters, with a warning for each pair */
    bool drop_exchange;      /* remove the entries that have an Exchange name */
    const char *const *drop; /* remove the entries that match, each as --drop takes it */
    long long min_weight;    /* remove the entries of a lower weight */
    long long keep;          /* remove all but this many entries, those of the highest weight */

    /* For oltext_test. What depends on one of the first three is unsure without it. */
    const char *const *me;       /* the owner's addresses, or Exchange names */
    const char *account;         /* the name of the account that the mail came through */
    bool this_computer;          /* "on this computer only" is met */
    bool sent;                   /* the owner sends the mail, so the rules for sent mail run */
    const char *in_folder;       /* the one folder to read in a .pst or .ost */
    const char *why;             /* the name or number of a rule to explain for each message */
    const oltext_input *against; /* old rules; only mail that they treat differently is listed */
    const oltext_mail *mail;     /* further mail */
} oltext_options;

// clang-format off
#define OLTEXT_OPTIONS_INIT {.struct_size = sizeof(oltext_options)}
// clang-format on

typedef struct oltext_message {
    oltext_severity severity;
    const char *file; /* the name of the input that it is about, or NULL */
    unsigned line;    /* from 1; 0 when the input is binary or the message has no place */
    unsigned column;  /* from 1, in characters */
    long long offset; /* in bytes, into a binary input; otherwise -1 */
    const char *text; /* UTF-8: what is wrong, and what to do. It may quote the input. */
} oltext_message;

typedef struct oltext_summary {
    const char *format;   /* "rules" */
    oltext_syntax syntax; /* of the input */
    int outlook;          /* the year, or 0 where the format has no versions */
    size_t items;
    const char *item_noun; /* agrees with `items`: "rule", "entries" */
    const char *saved;     /* ISO 8601, or NULL when the file has no save time */
    /* For people, where `outlook` stands for several versions: "2010 or later". Otherwise NULL. */
    const char *outlook_name;
    /* The settings inside a message. Only oltext_info sets this list, which ends with NULL. */
    const struct oltext_summary *const *inside;
} oltext_summary;

/* An output beside the main one. */
typedef struct oltext_file {
    const char *name; /* UTF-8 */
    const void *data; /* never NULL */
    size_t size;
} oltext_file;

#define OLTEXT_STRINGS_FILE "strings"

typedef struct oltext_result oltext_result;

/* Returns the library's version, such as "1.2.3". */
OLTEXT_API const char *oltext_version(void);

/* The names that `from` takes, by index from 0; NULL after the last. */
OLTEXT_API const char *oltext_format_name(size_t index);

/* The names that oltext_schema takes: those above, and then "rule-tests". */
OLTEXT_API const char *oltext_schema_name(size_t index);

/* Whether the content is in one of the binary formats, by its signature alone. */
OLTEXT_API bool oltext_is_binary(const oltext_input *input);

/* Whether the content is oltext's YAML, JSON or XML, by its `format` alone. It may have mistakes.
 */
OLTEXT_API bool oltext_is_text(const oltext_input *input);

/* The name of the binary format that the content has the signature of, or NULL. The name is
 * empty when memory ran out. */
OLTEXT_API const char *oltext_binary_format(const oltext_input *input);

/* Whether `from` names a format that has no signature, and the content could be in that format
 * because it is not text. `from` may be NULL. */
OLTEXT_API bool oltext_may_be(const oltext_input *input, const char *from);

/* Outlook decides by a file's name what the file holds. If `name` would mislead it about this
 * content, returns a constant text that says so and what to do; otherwise returns NULL. */
OLTEXT_API const char *oltext_file_name_warning(const oltext_input *file);

/* Outlook's bytes to text, YAML by default. The text is read back, and the call fails unless it
 * gives the same bytes again. With `clean` or `salvage` it must encode. CSV is not read back. */
OLTEXT_API oltext_result *oltext_decode(const oltext_input *input, const oltext_options *options);

/* Text to Outlook's bytes. */
OLTEXT_API oltext_result *oltext_encode(const oltext_input *input, const oltext_options *options);

/* Takes binary through text and back, or text through binary and back. There is no output. */
OLTEXT_API oltext_result *oltext_verify(const oltext_input *input, const oltext_options *options);

/* Reads binary or text for its summary. There is no output. */
OLTEXT_API oltext_result *oltext_info(const oltext_input *input, const oltext_options *options);

/* Looks for mistakes in binary or text. The output is a line for each finding, or with `json` an
 * object. Notes alone leave the status OLTEXT_OK. With a NULL input, only the options are
 * checked. */
OLTEXT_API oltext_result *oltext_check(const oltext_input *input, const oltext_options *options);

/* The output is a line for each check, or with `json` an array. */
OLTEXT_API oltext_result *oltext_list_checks(const oltext_options *options);

/* Tries the rules in the first input, binary or text, on the mail or rule tests in the others. The
 * output explains one message or sums up many, or with `json` is an object. A failed test, a
 * difference from `against`, and mail that cannot be read each give OLTEXT_FINDINGS. */
OLTEXT_API oltext_result *oltext_test(const oltext_input *inputs, size_t count,
                                      const oltext_options *options);

/* Moves the first input, rules or an autocomplete list, to another mailbox or domain. Any other
 * inputs are rules or CSV files of folders, and supply the new ids. By default the output has the
 * syntax of the first input. What cannot be migrated stays as it is, and gives OLTEXT_FINDINGS.
 * Notes name each binding that is made. */
OLTEXT_API oltext_result *oltext_migrate(const oltext_input *inputs, size_t count,
                                         const oltext_options *options);

/* Removes what is needless from rules or an autocomplete list, and does what the options ask. A
 * note names each change. By default the output has the syntax of the input, and it has the input's
 * own bytes if nothing changed. */
OLTEXT_API oltext_result *oltext_tidy(const oltext_input *input, const oltext_options *options);

/* Whether it is a .pst or .ost, by its signature alone. */
OLTEXT_API bool oltext_is_mailbox(const oltext_mailbox *mailbox);

/* Gives the settings in a mailbox as the result's files, in Outlook's own bytes, and a CSV of a
 * .pst's folders. Their names are valid on Windows and have no folder part. The output is a line
 * for each. A damaged part that could be skipped gives OLTEXT_FINDINGS. Notes name the kinds of
 * setting that are not written. A build without libpff fails. */
OLTEXT_API oltext_result *oltext_extract(const oltext_mailbox *mailbox,
                                         const oltext_options *options);

/* The next three take files of one format, each binary or text. */

/* What differs between two inputs, as lines or as JSON. Any difference is a finding. */
OLTEXT_API oltext_result *oltext_diff(const oltext_input *inputs, size_t count,
                                      const oltext_options *options);

/* Merges three inputs: the base, ours and theirs. An empty base has no items. The output has the
 * syntax of ours by default. A conflict is a finding, with a warning that gives both values. */
OLTEXT_API oltext_result *oltext_merge(const oltext_input *inputs, size_t count,
                                       const oltext_options *options);

/* The union of rule sets, autocomplete lists or category lists, in the syntax of the first by
 * default. Notes say what was joined. */
OLTEXT_API oltext_result *oltext_combine(const oltext_input *inputs, size_t count,
                                         const oltext_options *options);

/* A format's XSD for OLTEXT_SYNTAX_XML; otherwise its JSON Schema, which serves YAML too. */
OLTEXT_API oltext_result *oltext_schema(const char *format_name, oltext_syntax text_syntax);

/* The reference tables of a format, as Markdown. */
OLTEXT_API oltext_result *oltext_reference(const char *format_name);

/* What these return lives until oltext_result_free. */
OLTEXT_API oltext_status oltext_result_status(const oltext_result *result);
/* NULL after an error. A zero byte that `size` does not count follows the output. */
OLTEXT_API const void *oltext_result_output(const oltext_result *result, size_t *size);
OLTEXT_API oltext_syntax oltext_result_syntax(const oltext_result *result);
/* By index from 0; NULL after the last, and after an error. */
OLTEXT_API const oltext_file *oltext_result_file(const oltext_result *result, size_t index);
/* Returns the summary of the first input, or NULL when that could not be read. */
OLTEXT_API const oltext_summary *oltext_result_summary(const oltext_result *result);
/* By index from 0, in the order of the input; NULL after the last. */
OLTEXT_API const oltext_message *oltext_result_message(const oltext_result *result, size_t index);
OLTEXT_API void oltext_result_free(oltext_result *result);

#ifdef __cplusplus
}
#endif

#endif
