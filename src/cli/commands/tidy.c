#include "cli/buffer.h"
#include "cli/convert.h"
#include "cli/input.h"
#include "cli/library_options.h"
#include "cli/report.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_DIGITS = 10
};

#define LARGEST_NUMBER (1LL << 31)

static bool read_count(const invocation *invocation, option_id id, int least, long long *number)
{
    const char *text = invocation_value(invocation, id);
    if (!text)
        return true;
    size_t digits = strspn(text, "0123456789");
    *number = digits && !text[digits] && digits <= MAX_DIGITS ? strtoll(text, NULL, 10) : -1;
    if (*number >= least && *number <= LARGEST_NUMBER)
        return true;
    report_error(NULL, "%s takes a whole number from %d to %lld, not '%s'", option_of(id)->name,
                 least, LARGEST_NUMBER, text);
    return false;
}

static void note_backup(const char *path)
{
    buffer backup = {0};
    buffer_printf(&backup, "%s.bak", path);
    if (!backup.failed && file_kind_of(backup.text) == FILE_KIND_REGULAR)
        report_note(path,
                    "removed entries stay in %s and in earlier backups; delete those "
                    "to be rid of them",
                    backup.text);
    free(backup.text);
}

oltext_status run_tidy(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read_for_rewrite(invocation, &options) ||
        !read_count(invocation, OPTION_MIN_WEIGHT, 0, &options.min_weight) ||
        !read_count(invocation, OPTION_KEEP, 1, &options.keep))
        return OLTEXT_ERROR;
    options.dry_run = invocation_has(invocation, OPTION_DRY_RUN);
    options.join = invocation_has(invocation, OPTION_JOIN);
    options.sort = invocation_has(invocation, OPTION_SORT);
    options.force = invocation_has(invocation, OPTION_FORCE);
    options.drop_exchange = invocation_has(invocation, OPTION_DROP_EXCHANGE);
    const char **patterns = invocation_values(invocation, OPTION_DROP);
    if (!patterns) {
        report_error(NULL, "%s", file_error_text(FILE_NO_MEMORY));
        return OLTEXT_ERROR;
    }
    options.drop = patterns;
    struct invocation writing = *invocation;
    if (options.dry_run)
        writing.option_count = 0; /* without -o, the report goes to standard output */
    oltext_status status = convert_file(&writing, oltext_tidy, &options);
    const char *output = invocation_value(&writing, OPTION_OUTPUT);
    bool drops = patterns[0] || options.drop_exchange || options.min_weight || options.keep;
    if (status != OLTEXT_ERROR && output && drops)
        note_backup(output);
    free((void *)patterns);
    return status;
}
