#include "cli/escape.h"
#include "cli/library_options.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/syntaxes.h"
#include "cli/walk.h"
#include "platform/process.h"

#include <stdlib.h>
#include <string.h>

typedef struct listing {
    bool is_json;
    size_t count;
} listing;

static void print_facts(const oltext_summary *summary)
{
    if (summary->outlook_name)
        printf(", Outlook %s", summary->outlook_name);
    else if (summary->outlook)
        printf(", Outlook %d", summary->outlook);
    printf(", %zu %s", summary->items, summary->item_noun);
    if (summary->saved) {
        fputs(", saved ", stdout);
        print_escaped(stdout, summary->saved);
    }
}

static void print_line(const char *name, const oltext_summary *summary)
{
    print_escaped(stdout, name);
    printf(": %s", summary->format);
    if (summary->syntax != OLTEXT_SYNTAX_BINARY)
        printf(" as %s", syntax_name(summary->syntax));
    print_facts(summary);
    for (const oltext_summary *const *inner = summary->inside; *inner; inner++) {
        printf("; inside it: %s", (*inner)->format);
        print_facts(*inner);
    }
    putchar('\n');
}

static void print_json_facts(const oltext_summary *summary)
{
    printf("\"format\": \"%s\", \"syntax\": \"%s\", \"outlook\": ", summary->format,
           syntax_name(summary->syntax));
    if (summary->outlook)
        printf("%d", summary->outlook);
    else
        fputs("null", stdout);
    printf(", \"items\": %zu, \"saved\": ", summary->items);
    print_json_string(stdout, summary->saved);
}

/* The comma comes before an item, so that each line is complete before a message or progress is
 * printed. */
static void print_json_item(const char *name, const oltext_summary *summary, bool is_first)
{
    /* The bracket has a line to itself, since PowerShell parses line by line if the first line
     * holds a whole value. */
    printf("%s {\"file\": ", is_first ? "[\n " : ",");
    print_json_string(stdout, name);
    fputs(", ", stdout);
    print_json_facts(summary);
    for (const oltext_summary *const *inner = summary->inside; *inner; inner++) {
        fputs(inner == summary->inside ? ", \"inside\": [{" : ", {", stdout);
        print_json_facts(*inner);
        fputs(inner[1] ? "}" : "}]", stdout);
    }
    puts("}");
}

static oltext_status describe_file(const oltext_input *input, const oltext_options *options,
                                   void *context)
{
    listing *list = context;
    oltext_result *result = oltext_info(input, options);
    oltext_status status = report_result(result);
    const oltext_summary *summary = oltext_result_summary(result);
    if (status != OLTEXT_ERROR && summary) {
        report_progress_end();
        if (list->is_json)
            print_json_item(input->name, summary, list->count == 0);
        else
            print_line(input->name, summary);
        list->count++;
        if (!output_flush())
            status = OLTEXT_ERROR;
    }
    oltext_result_free(result);
    return status;
}

static oltext_status describe_operands(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    listing list = {.is_json = invocation_has(invocation, OPTION_JSON)};
    walk_totals totals = walk_operands(invocation, &options, OUTLOOKS_FILES, describe_file, &list);
    if (list.is_json)
        puts(list.count ? "]" : "[]");
    if (output_flush() && totals.skipped)
        report_note(NULL, "skipped %zu other %s", totals.skipped,
                    totals.skipped == 1 ? "file" : "files");
    return totals.status;
}

/* The folder above RoamCache is not searched: it holds the mailboxes, which Outlook keeps
 * locked. */
static file_error find_outlook_folders(path_list *folders)
{
    static const char *const places[][2] = {{"LOCALAPPDATA", "/Microsoft/Outlook/RoamCache"},
                                            {"APPDATA", "/Microsoft/Outlook"}};
    file_error error = FILE_OK;
    for (size_t i = 0; !error && i < sizeof places / sizeof *places; i++) {
        char *top = process_setting(places[i][0]);
        path_list candidate = {0};
        if (top)
            error = path_list_add(&candidate, top, strlen(top), places[i][1]);
        for (char *c = candidate.count && strchr(top, '\\') ? candidate.paths[0] : NULL; c && *c;
             c++)
            *c = (char)(*c == '/' ? '\\' : *c);
        if (candidate.count && file_kind_of(candidate.paths[0]) == FILE_KIND_FOLDER)
            error = path_list_add(folders, "", 0, candidate.paths[0]);
        path_list_free(&candidate);
        free(top);
    }
    return error;
}

oltext_status run_info(const invocation *invocation)
{
    if (invocation->operand_count)
        return describe_operands(invocation);
    path_list folders = {0};
    file_error error = find_outlook_folders(&folders);
    struct invocation looking = *invocation;
    looking.operands = (const char **)folders.paths;
    looking.operand_count = (int)folders.count;
    oltext_status status = OLTEXT_ERROR;
    if (error)
        report_error(NULL, "%s", file_error_text(error));
    else if (!folders.count)
        report_error(NULL, "Outlook has no folder under %%LOCALAPPDATA%% or %%APPDATA%% here; name "
                           "a file or a folder");
    else
        status = describe_operands(&looking);
    path_list_free(&folders);
    return status;
}
