#include "cli/git_attributes.h"

#include "base/span.h"
#include "cli/buffer.h"
#include "cli/input.h"
#include "platform/process.h"

#include <stdlib.h>
#include <string.h>

#define ATTRIBUTES " -text diff=oltext merge=oltext"

enum {
    /* These keep a command line within Windows' limit. */
    MAX_NAMES_AT_ONCE = 100,
    MAX_BYTES_AT_ONCE = 12000
};

/* The pattern *.dat is left out, since other programs' files have that ending too. */
static const char *const patterns[] = {"*.rwz", "*.RWZ", "*.nk2", "*.NK2", "*[Aa]utocomplete*.dat"};

static const char *next_field(const char *field)
{
    return field + strlen(field) + 1;
}

static bool run_git(const char *const *arguments, file_content *output)
{
    bool done = process_run(arguments, output) == 0;
    if (!done)
        report_error(NULL, "`git %s` failed, so Outlook's files may not be covered", arguments[3]);
    return done;
}

/* Whether it is FILE.bak or FILE.bak.N, beside FILE. */
static bool is_backup(char *path)
{
    char *ending = NULL;
    for (char *at = path; (at = strstr(at, ".bak")); at++)
        ending = at;
    if (!ending || ending[4 + strspn(ending + 4, ".0123456789")])
        return false;
    *ending = '\0';
    bool has_original = file_kind_of(path) == FILE_KIND_REGULAR;
    *ending = '.';
    return has_original;
}

/* Any XML and any compound file is in one of our formats. Most are other programs', so those count
 * only under the endings that Outlook and MFCMAPI give them. */
static bool is_outlooks(const oltext_input *file, const char *format)
{
    return format &&
           (text_ends_any_case(file->name, ".dat") || text_ends_any_case(file->name, ".bin") ||
            (!text_equal(format, "xml-stream") && !text_equal(format, "compound")));
}

static file_error add_if_outlooks(path_list *found, const char *top, const char *name)
{
    buffer path = {0};
    buffer_printf(&path, "%s/%s", top, name);
    file_error error = path.failed ? FILE_NO_MEMORY : FILE_OK;
    if (!error && file_kind_of(path.text) == FILE_KIND_REGULAR && !file_is_link(path.text) &&
        !is_backup(path.text)) {
        input_file file;
        error = input_read(&file, path.text);
        if (!error) {
            const char *format = oltext_binary_format(&file.input);
            if (format && !*format)
                error = FILE_NO_MEMORY;
            else if (is_outlooks(&file.input, format))
                error = path_list_add(found, "", 0, name);
            input_free(&file);
        }
    }
    if (error && error != FILE_TOO_LARGE && error != FILE_NO_MEMORY)
        report_warning(name, "cannot read, so git may have no attributes for it: %s",
                       file_error_text(error));
    free(path.text);
    return error == FILE_NO_MEMORY ? error : FILE_OK;
}

/* Finds Outlook's files by their content, among those that git tracks or does not ignore. */
static bool find_files(const char *top, path_list *found)
{
    file_content names;
    bool done = run_git((const char *[]){"git", "-C", top, "ls-files", "-z", "--cached", "--others",
                                         "--exclude-standard", NULL},
                        &names);
    file_error error = FILE_OK;
    for (size_t at = 0; done && !error && at < names.size;
         at += strlen((char *)names.bytes + at) + 1)
        error = add_if_outlooks(found, top, (char *)names.bytes + at);
    free(names.bytes);
    if (path_list_finish(found, error))
        report_error(NULL, "%s", file_error_text(error));
    return done && !error;
}

/* For each file and attribute, git answers with three fields: name, attribute and value. */
static bool add_uncovered(path_list *uncovered, const file_content *answer)
{
    const char *start = (const char *)answer->bytes;
    const char *previous = "";
    for (const char *name = start; name < start + answer->size;) {
        const char *attribute = next_field(name);
        const char *value = attribute < start + answer->size ? next_field(attribute) : attribute;
        if (value >= start + answer->size)
            break;
        if (!text_equal(value, text_equal(attribute, "text") ? "unset" : "oltext") &&
            !text_equal(name, previous)) {
            if (path_list_add(uncovered, "", 0, name)) {
                report_error(NULL, "%s", file_error_text(FILE_NO_MEMORY));
                return false;
            }
            previous = name;
        }
        name = next_field(value);
    }
    return true;
}

/* Drops the files that have our attributes. Only git can tell, as many files can set them. */
static bool keep_uncovered(const char *top, path_list *files)
{
    const char *start[] = {"git", "-C", top, "check-attr", "-z", "text", "diff", "merge", "--"};
    const size_t start_count = sizeof start / sizeof *start;
    path_list uncovered = {0};
    bool done = true;
    for (size_t next = 0; done && next < files->count;) {
        const char *arguments[sizeof start / sizeof *start + MAX_NAMES_AT_ONCE + 1] = {0};
        memcpy((void *)arguments, (const void *)start, sizeof start);
        for (size_t count = 0, bytes = 0;
             next < files->count && count < MAX_NAMES_AT_ONCE && bytes < MAX_BYTES_AT_ONCE;
             count++) {
            bytes += strlen(files->paths[next]);
            arguments[start_count + count] = files->paths[next++];
        }
        file_content answer;
        done = run_git(arguments, &answer) && add_uncovered(&uncovered, &answer);
        free(answer.bytes);
    }
    path_list_free(files);
    *files = uncovered;
    return done;
}

/* Writes a pattern that matches only this file. One with white space is quoted as in C. */
static void write_pattern(buffer *line, const char *name)
{
    bool is_quoted = false;
    for (const char *c = name; *c; c++)
        is_quoted |= (unsigned char)*c <= ' ';
    const char *backslash = is_quoted ? "\\\\" : "\\";
    buffer_printf(line, "%s/", is_quoted ? "\"" : "");
    for (const char *c = name; *c; c++) {
        if (strchr("*?[\\", *c))
            buffer_printf(line, "%s", backslash);
        if ((unsigned char)*c < ' ' || (is_quoted && strchr("\"\\", *c)))
            buffer_printf(line, "\\%03o", (unsigned)*c);
        else
            buffer_add(line, c, 1);
    }
    buffer_printf(line, "%s", is_quoted ? "\"" : "");
}

/* Adds the line unless the file has it, and frees it. */
static void add_line(buffer *file, buffer *line)
{
    buffer_printf(line, ATTRIBUTES);
    file->failed |= line->failed;
    bool is_there = false;
    for (const char *at = file->text; !file->failed && !is_there && (at = strstr(at, line->text));
         at++)
        is_there = at == file->text || at[-1] == '\n';
    if (!file->failed && !is_there) {
        const char *end = strstr(file->text, "\r\n") ? "\r\n" : "\n";
        bool is_open = file->size && file->text[file->size - 1] != '\n';
        buffer_printf(file, "%s%s%s", is_open ? end : "", line->text, end);
    }
    free(line->text);
}

static void add_lines(buffer *file, const path_list *names)
{
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        buffer line = {0};
        buffer_printf(&line, "%s", patterns[i]);
        add_line(file, &line);
    }
    for (size_t i = 0; i < names->count; i++) {
        buffer line = {0};
        write_pattern(&line, names->paths[i]);
        add_line(file, &line);
    }
}

/* Makes the file have a line for each usual pattern, and for each of the names. */
static bool write_attributes(const char *path, const path_list *names)
{
    file_content old = {0};
    file_error error =
        file_kind_of(path) == FILE_KIND_MISSING ? FILE_OK : file_read(path, OLTEXT_MAX_INPUT, &old);
    buffer file = {0};
    buffer_add(&file, old.bytes, old.size);
    bool done = !error && buffer_is_whole(&file);
    if (done && strlen(file.text) < file.size) {
        report_error(path, "this is UTF-16, which git cannot read; save it as UTF-8");
        done = false;
    }
    if (done) {
        add_lines(&file, names);
        done = buffer_is_whole(&file);
    }
    if (done && file.size != old.size)
        error = file_write(path, file.text, file.size, path);
    if (error)
        report_error(path, "%s", file_error_text(error));
    free(old.bytes);
    free(file.text);
    return done && !error;
}

oltext_status git_attributes_update(const char *top)
{
    buffer path = {0};
    buffer_printf(&path, "%s/.gitattributes", top);
    path_list files = {0};
    /* The usual patterns come first, so that only the files that they miss get a line each. */
    bool done = buffer_is_whole(&path) && write_attributes(path.text, &files) &&
                find_files(top, &files) && keep_uncovered(top, &files) &&
                write_attributes(path.text, &files) && keep_uncovered(top, &files);
    for (size_t i = 0; done && i < files.count; i++)
        report_warning(files.paths[i],
                       "git does not hand this file to oltext, as another line sets `text`, `diff` "
                       "or `merge` for it; delete that line from its .gitattributes, or from "
                       ".git/info/attributes");
    oltext_status status = !done ? OLTEXT_ERROR : files.count ? OLTEXT_FINDINGS : OLTEXT_OK;
    path_list_free(&files);
    free(path.text);
    return status;
}
