#include "platform/process.h"

#include "platform/handles_win32.h"
#include "platform/terminal.h"

#include <shellapi.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    LONGEST_COMMAND = 32767,
    COMMAND_NOT_FOUND = 9009,
    QUICKEST_EDIT_MILLISECONDS = 2000
};

typedef struct command_line {
    char text[LONGEST_COMMAND];
    size_t size;
} command_line;

bool process_arguments(int *count, char ***arguments)
{
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), count);
    /* They are needed until the program ends. */
    *arguments = wide ? calloc((size_t)*count + 1, sizeof **arguments) : NULL;
    bool is_whole = *arguments != NULL;
    for (int i = 0; is_whole && i < *count; i++)
        is_whole = ((*arguments)[i] = utf8_from_wide(wide[i])) != NULL;
    LocalFree(wide);
    return is_whole;
}

char *process_setting(const char *name)
{
    wchar_t *wide = wide_from_utf8(name);
    const wchar_t *value = wide ? _wgetenv(wide) : NULL;
    free(wide);
    return value && *value ? utf8_from_wide(value) : NULL;
}

static void add_repeated(command_line *line, char c, size_t count)
{
    for (; count > 0; count--, line->size++)
        if (line->size + 1 < sizeof line->text)
            line->text[line->size] = c;
}

static void add_text(command_line *line, const char *text)
{
    for (; *text; text++)
        add_repeated(line, *text, 1);
}

/* Quotes an argument for a Windows command line, where backslashes are doubled only before a
 * quote. */
static void add_quoted(command_line *line, const char *argument)
{
    add_text(line, "\"");
    for (;; argument++) {
        size_t backslashes = strspn(argument, "\\");
        argument += backslashes;
        add_repeated(line, '\\',
                     *argument == '"' ? 2 * backslashes + 1
                     : *argument      ? backslashes
                                      : 2 * backslashes);
        if (!*argument)
            break;
        add_repeated(line, *argument, 1);
    }
    add_text(line, "\" ");
}

static int run(const wchar_t *program, const command_line *line, file_content *output)
{
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    HANDLE pipe = NULL;
    if (output && !CreatePipe(&pipe, &start.hStdOutput, NULL, 0))
        return PROCESS_NOT_STARTED;
    if (output)
        SetHandleInformation(start.hStdOutput, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    wchar_t *wide = line->size < sizeof line->text ? wide_from_utf8(line->text) : NULL;
    PROCESS_INFORMATION child;
    bool started =
        wide && CreateProcessW(program, wide, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child);
    free(wide);
    bool is_whole = true;
    if (output) {
        CloseHandle(start.hStdOutput);
        is_whole = handle_read_all(pipe, (size_t)-1 / 4, output) == FILE_OK;
        CloseHandle(pipe);
    }
    if (!started)
        return PROCESS_NOT_STARTED;
    DWORD status = 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hProcess);
    CloseHandle(child.hThread);
    return is_whole ? (int)(status & 0x7FFFFFFF) : PROCESS_NOT_STARTED;
}

/* Searches PATH only. By default Windows tries the current folder first, which may be a clone of an
 * untrusted repository. */
static bool find_program(const char *name, wchar_t program[MAX_PATH])
{
    wchar_t *wide = wide_from_utf8(name);
    const wchar_t *path = _wgetenv(L"PATH");
    DWORD length = wide && path ? SearchPathW(path, wide, L".exe", MAX_PATH, program, NULL) : 0;
    free(wide);
    return length > 4 && length < MAX_PATH && _wcsicmp(program + length - 4, L".exe") == 0;
}

int process_run(const char *const *arguments, file_content *output)
{
    if (output)
        *output = (file_content){0};
    command_line line = {0};
    for (size_t i = 0; arguments[i]; i++)
        add_quoted(&line, arguments[i]);
    wchar_t program[MAX_PATH];
    return find_program(arguments[0], program) ? run(program, &line, output) : PROCESS_NOT_STARTED;
}

static int run_system_program(const wchar_t *name, const command_line *line)
{
    wchar_t program[2 * MAX_PATH] = L"";
    GetSystemDirectoryW(program, MAX_PATH);
    return run(wcscat(program, name), line, NULL);
}

/* Whether the command is only an .exe and its options, and so needs no shell. */
static bool is_plain_command(const char *command, wchar_t program[MAX_PATH])
{
    char name[4 * MAX_PATH] = "";
    bool is_quoted = *command == '"';
    size_t size = strcspn(command + is_quoted, is_quoted ? "\"" : " \t");
    if (size >= sizeof name || strpbrk(command + is_quoted + size, "%&|<>^"))
        return false;
    memcpy(name, command + is_quoted, size);
    return find_program(name, program);
}

/* The setting is a command, such as "code --wait". A batch file needs cmd, and there the path goes
 * through a variable, whose content cmd does not expand again. */
static int run_editor(const char *editor, const char *path)
{
    command_line line = {0};
    if (!editor) {
        add_quoted(&line, "notepad.exe");
        add_quoted(&line, path);
        return run_system_program(L"\\notepad.exe", &line);
    }
    const char *quote = file_kind_of(editor) == FILE_KIND_REGULAR ? "\"" : "";
    wchar_t program[MAX_PATH];
    if (*quote ? find_program(editor, program) : is_plain_command(editor, program)) {
        const char *parts[] = {quote, editor, quote, " "};
        for (size_t i = 0; i < ARRAYSIZE(parts); i++)
            add_text(&line, parts[i]);
        add_quoted(&line, path);
        return run(program, &line, NULL);
    }
    wchar_t *draft = wide_path(path);
    bool is_set = draft && SetEnvironmentVariableW(L"OLTEXT_DRAFT", draft);
    free(draft);
    const char *parts[] = {"cmd.exe /d /v:off /s /c \"", quote, editor, quote,
                           " \"%OLTEXT_DRAFT%\"\""};
    for (size_t i = 0; i < ARRAYSIZE(parts); i++)
        add_text(&line, parts[i]);
    int status = is_set ? run_system_program(L"\\cmd.exe", &line) : PROCESS_NOT_STARTED;
    return status == COMMAND_NOT_FOUND ? PROCESS_NOT_STARTED : status;
}

int process_edit(const char *path)
{
    char *editor = process_setting("VISUAL");
    editor = editor ? editor : process_setting("EDITOR");
    ULONGLONG start = GetTickCount64();
    int status = run_editor(editor, path);
    free(editor);
    /* Today's Notepad hands the file to a window that is already open, and ends at once. */
    if (status == 0 && GetTickCount64() - start < QUICKEST_EDIT_MILLISECONDS &&
        terminal_is_attached(stdin)) {
        char answer[80];
        fputs("Press Enter when you have saved the text: ", stderr);
        fflush(stderr);
        status = fgets(answer, sizeof answer, stdin) == NULL;
    }
    return status;
}

char *process_own_path(void)
{
    static wchar_t wide[LONGEST_COMMAND];
    char *path = GetModuleFileNameW(NULL, wide, LONGEST_COMMAND) ? utf8_from_wide(wide) : NULL;
    for (char *c = path; c && *c; c++)
        if (*c == '\\')
            *c = '/';
    return path;
}
