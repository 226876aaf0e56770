#include "cli/convert.h"
#include "cli/input.h"
#include "cli/library_options.h"
#include "cli/mailbox_file.h"
#include "cli/report.h"

#include <stdlib.h>

/* The file and the --like targets, divided by how they are read. */
typedef struct sources {
    const char **paths; /* read whole; the file comes first */
    int path_count;
    mailbox_file *files;
    const oltext_mailbox **mailboxes; /* ends with NULL */
    size_t mailbox_count;
} sources;

/* Any trouble with a file that is not opened here is reported when it is read whole. */
static bool open_if_mailbox(mailbox_file *file, const char *path)
{
    if (is_standard_stream(path) || mailbox_file_open(file, path))
        return false;
    if (oltext_is_mailbox(&file->mailbox))
        return true;
    mailbox_file_close(file);
    return false;
}

static bool divide_sources(const invocation *invocation, sources *all)
{
    all->paths[all->path_count++] = invocation->operands[0];
    for (int i = 0; i < invocation->option_count; i++) {
        const char *path = invocation->options[i].value;
        if (invocation->options[i].id != OPTION_LIKE)
            continue;
        mailbox_file *file = &all->files[all->mailbox_count];
        if (!open_if_mailbox(file, path)) {
            all->paths[all->path_count++] = path;
            continue;
        }
        all->mailboxes[all->mailbox_count++] = &file->mailbox;
    }
    const char *store_path = invocation_value(invocation, OPTION_STORE_PATH);
    if (store_path && all->mailbox_count != 1) {
        report_error(NULL, "--store-path goes with one --like that is a .pst; for several, run "
                           "`oltext extract` on each and give --like their folders.csv");
        return false;
    }
    all->files[0].mailbox.store_path = store_path;
    return true;
}

oltext_status run_migrate(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read_for_rewrite(invocation, &options))
        return OLTEXT_ERROR;
    options.smtp = invocation_has(invocation, OPTION_SMTP);
    options.any_computer = invocation_has(invocation, OPTION_ANY_COMPUTER);
    options.dry_run = invocation_has(invocation, OPTION_DRY_RUN);
    const char **maps = invocation_values(invocation, OPTION_MAP);
    const char **folders = invocation_values(invocation, OPTION_FOLDER);
    size_t room = (size_t)invocation->option_count + 1;
    sources all = {.paths = (const char **)calloc(room, sizeof(const char *)),
                   .files = calloc(room, sizeof(mailbox_file)),
                   .mailboxes = (const oltext_mailbox **)calloc(room, sizeof(oltext_mailbox *))};
    oltext_status status = OLTEXT_ERROR;
    if (!maps || !folders || !all.paths || !all.files || !all.mailboxes) {
        report_error(NULL, "there is not enough memory; close other programs and try again");
    } else if (divide_sources(invocation, &all)) {
        options.maps = maps;
        options.folders = folders;
        options.mailboxes = all.mailboxes;
        struct invocation reading = *invocation;
        reading.operands = all.paths;
        reading.operand_count = all.path_count;
        if (options.dry_run)
            reading.option_count = 0; /* without -o, the report goes to standard output */
        status = convert_files(&reading, oltext_migrate, &options);
    }
    for (size_t i = 0; i < all.mailbox_count; i++)
        mailbox_file_close(&all.files[i]);
    free((void *)maps);
    free((void *)folders);
    free((void *)all.paths);
    free(all.files);
    free((void *)all.mailboxes);
    return status;
}
