#include "cli/assets_folder.h"

#include "cli/buffer.h"
#include "cli/output.h"

#include <stdlib.h>

static const char *assets_folder;
static file_content last_read;

static const char *read_asset(void *context, const char *name, oltext_input *content)
{
    (void)context;
    free(last_read.bytes);
    last_read = (file_content){0};
    buffer path = {0};
    buffer_printf(&path, "%s/%s", assets_folder, name);
    file_error error = path.failed ? FILE_NO_MEMORY : FILE_OK;
    /* A text from someone else must not reach through a link to any file of the user's. */
    bool is_refused =
        !error && (file_is_link(path.text) || file_kind_of(path.text) == FILE_KIND_SPECIAL);
    if (!error && !is_refused)
        error = file_read(path.text, OLTEXT_MAX_INPUT, &last_read);
    free(path.text);
    *content = (oltext_input){last_read.bytes, last_read.size, name};
    return is_refused ? "it is a link or a device; put the file itself there"
           : error    ? file_error_text(error)
                      : NULL;
}

const oltext_assets *assets_in_folder(const char *folder)
{
    static const oltext_assets assets = {read_asset, NULL};
    assets_folder = folder;
    return &assets;
}

static bool write_asset(const char *folder, const oltext_file *file)
{
    buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, file->name);
    bool done = buffer_is_whole(&path);
    if (done && file_is_link(path.text)) {
        report_error(path.text, "this is a link, which could lead out of the folder; delete it");
        done = false;
    }
    /* The name tells the content, so a file with other content was edited. */
    replacement asset = {{file->data, file->size, path.text}, CONTENT_ASSET};
    done = done && output_replace(&asset, NULL);
    free(path.text);
    return done;
}

bool assets_write(const char *folder, const oltext_result *result)
{
    bool done = output_check(folder, folder_create(folder));
    for (size_t i = 0; done && oltext_result_file(result, i); i++)
        done = write_asset(folder, oltext_result_file(result, i));
    return done;
}
