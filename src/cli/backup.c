#include "cli/backup.h"

#include "base/span.h"
#include "cli/buffer.h"
#include "cli/output.h"

#include <stdlib.h>

/* The first backup may be the only copy of the original, so none is ever overwritten. */
static bool move_aside(const char *backup, const oltext_input *next)
{
    if (file_is_link(backup)) {
        report_error(backup, "this is a link, so the backup would replace another file; delete it");
        return false;
    }
    if (file_kind_of(backup) != FILE_KIND_REGULAR)
        return true;
    file_content earlier;
    if (!output_check(backup, file_read(backup, OLTEXT_MAX_INPUT, &earlier)))
        return false;
    buffer name = {0};
    bool done = span_equal(span_of(earlier.bytes, earlier.size), span_of(next->data, next->size));
    for (unsigned number = 1; !done; number++) {
        name.size = 0;
        buffer_printf(&name, "%s.%u", backup, number);
        if (!buffer_is_whole(&name))
            break;
        if (file_kind_of(name.text) != FILE_KIND_MISSING || file_is_link(name.text))
            continue;
        done = output_check(name.text, file_write(name.text, earlier.bytes, earlier.size, backup));
        if (done)
            report_note(backup, "the earlier backup is kept as %s", name.text);
        break;
    }
    free(name.text);
    free(earlier.bytes);
    return done;
}

bool backup_keep(const char *path, const oltext_input *content)
{
    buffer backup = {0};
    buffer_printf(&backup, "%s.bak", path);
    /* No backup is made for a write that is bound to fail. */
    bool is_kept =
        buffer_is_whole(&backup) && output_check(path, file_check_writable(path)) &&
        output_check(backup.text, file_check_writable(backup.text)) &&
        move_aside(backup.text, content) &&
        output_check(backup.text, file_write(backup.text, content->data, content->size, path));
    if (is_kept)
        report_note(path, "the previous version is kept as %s", backup.text);
    free(backup.text);
    return is_kept;
}

static bool keep_if_outlooks(const char *path)
{
    input_file old;
    file_error error = input_read(&old, path);
    if (error == FILE_TOO_LARGE) {
        report_error(path, "this file is too large to keep a backup of; choose a new name");
        return false;
    }
    if (error)
        return output_check(path, error);
    /* A view has no signature, so any file that is not text may be one. That also protects a file
     * whose header is damaged. */
    bool may_be_outlooks = oltext_is_binary(&old.input) || oltext_may_be(&old.input, "view");
    bool done = !may_be_outlooks || backup_keep(path, &old.input);
    input_free(&old);
    return done;
}

bool backup_before_replacing(const char *path, const input_file *source, bool with_text)
{
    if (file_kind_of(path) != FILE_KIND_REGULAR)
        return true;
    if (input_is_mailbox(path) || text_ends_any_case(path, ".pst") ||
        text_ends_any_case(path, ".ost")) {
        report_error(path, "this is a mailbox, which oltext never replaces; choose a new name");
        return false;
    }
    if (source && file_is_same(source->path, path))
        return backup_keep(path, &source->input);
    return !with_text || keep_if_outlooks(path);
}
