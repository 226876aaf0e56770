#include "cli/library_options.h"

#include "base/span.h"
#include "cli/assets_folder.h"
#include "cli/input.h"
#include "cli/report.h"
#include "cli/syntaxes.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_DIGITS = 5,
    MAX_KEY_FILE = 1024
};

/* This checks only that the value is a positive number. The library checks its range. */
static bool read_number(const invocation *invocation, option_id id, const char *wanted, int *number)
{
    const char *text = invocation_value(invocation, id);
    if (!text)
        return true;
    size_t digits = strspn(text, "0123456789");
    *number = text[digits] == '\0' && digits <= MAX_DIGITS ? (int)strtol(text, NULL, 10) : 0;
    if (*number == 0)
        report_error(NULL, "%s takes %s, not '%s'", option_of(id)->name, wanted, text);
    return *number != 0;
}

static bool read_key(const invocation *invocation, oltext_options *options)
{
    /* These are static, since a run has one key and needs it until the program ends. */
    static unsigned char bytes[MAX_KEY_FILE];
    static oltext_input key = {bytes, 0, NULL};
    const char *path = invocation_value(invocation, OPTION_KEY_FILE);
    const char *output = invocation_value(invocation, OPTION_OUTPUT);
    options->cipher = invocation_value(invocation, OPTION_CIPHER);
    if (!path) {
        if (options->cipher)
            report_error(NULL, "--cipher needs a key; give one with --key-file");
        return !options->cipher;
    }
    if (output && file_is_same(path, output)) {
        report_error(path, "the output would replace the key; give it another name");
        return false;
    }
    file_content content;
    file_error error = file_read(path, sizeof bytes, &content);
    if (error) {
        report_error(path, "cannot read the key: %s",
                     error == FILE_TOO_LARGE ? "the file is too large to be one"
                                             : file_error_text(error));
        return false;
    }
    if (content.size)
        memcpy(bytes, content.bytes, content.size);
    key.size = content.size;
    free(content.bytes);
    options->key = &key;
    return true;
}

static oltext_syntax output_syntax(const invocation *invocation)
{
    const char *name = invocation_value(invocation, OPTION_TO);
    if (name)
        return syntax_named(name);
    const char *path = invocation_value(invocation, OPTION_OUTPUT);
    return path ? syntax_of_path(path) : OLTEXT_SYNTAX_DEFAULT;
}

bool library_options_read(const invocation *invocation, oltext_options *options)
{
    *options = (oltext_options)OLTEXT_OPTIONS_INIT;
    options->from = invocation_value(invocation, OPTION_FROM);
    options->syntax = output_syntax(invocation);
    const char *folder = invocation_value(invocation, OPTION_ASSETS);
    options->assets = folder ? assets_in_folder(folder) : NULL;
    options->json = invocation_has(invocation, OPTION_JSON);
    options->salvage = invocation_has(invocation, OPTION_SALVAGE);
    options->clean = invocation_has(invocation, OPTION_CLEAN);
    return read_number(invocation, OPTION_CODEPAGE, "a number such as 1251 or 932",
                       &options->codepage) &&
           read_number(invocation, OPTION_QUOTA, "kilobytes, such as 64 or 256",
                       &options->quota_kb) &&
           read_number(invocation, OPTION_OUTLOOK, "a year such as 97 or 2016",
                       &options->outlook) &&
           read_key(invocation, options);
}

static bool is_name_for_settings(const char *path)
{
    return text_ends_any_case(path, ".rwz") || text_ends_any_case(path, ".nk2") ||
           text_ends_any_case(path, ".dat") || text_ends_any_case(path, ".xml");
}

bool library_options_read_for_rewrite(const invocation *invocation, oltext_options *options)
{
    bool valid = library_options_read(invocation, options);
    const char *path = invocation_value(invocation, OPTION_OUTPUT);
    if (!options->syntax && path && !is_standard_stream(path))
        options->syntax = OLTEXT_SYNTAX_BINARY;
    /* Of the files that Outlook keeps settings in, only a .msg holds a message. */
    options->bare = path && options->syntax == OLTEXT_SYNTAX_BINARY &&
                    !invocation_has(invocation, OPTION_GIT) && is_name_for_settings(path);
    return valid;
}
