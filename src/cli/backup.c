#include "cli/backup.h"

#include "base/span.h"
#include "cli/buffer.h"
#include "cli/output.h"
#include "cli/syntaxes.h"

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

static backup_state keep(const oltext_input *old, bool one_is_enough)
{
    const char *path = old->name;
    buffer backup = {0};
    buffer_printf(&backup, "%s.bak", path);
    if (!buffer_is_whole(&backup))
        return BACKUP_FAILED;
    bool has_one = file_kind_of(backup.text) == FILE_KIND_REGULAR && !file_is_link(backup.text);
    backup_state state = BACKUP_FAILED;
    if (has_one && one_is_enough)
        state = BACKUP_NOT_NEEDED;
    else if (output_check(path, file_check_writable(path)) &&
             output_check(backup.text, file_check_writable(backup.text)) &&
             move_aside(backup.text, old) &&
             output_check(backup.text, file_write(backup.text, old->data, old->size, path)))
        state = has_one ? BACKUP_FURTHER : BACKUP_FIRST;
    free(backup.text);
    return state;
}

/* Git and Windows editors change line ends and add a byte-order mark, which is nobody's work. */
static bool is_same_text(span old, span next)
{
    if (span_starts_with(old, LITERAL("\xEF\xBB\xBF")))
        old = span_from(old, 3);
    if (span_starts_with(next, LITERAL("\xEF\xBB\xBF")))
        next = span_from(next, 3);
    size_t matched = 0;
    for (size_t at = 0; at < old.size; at++) {
        if (matched < next.size && old.data[at] == next.data[matched])
            matched++;
        else if (!span_starts_with(span_from(old, at), LITERAL("\r\n")))
            return false;
    }
    return matched == next.size;
}

/* Whether an earlier run could have written `old`, had it been given another text. */
static bool is_outlooks_like(const oltext_input *old, const replacement *next)
{
    /* Strings start with a line feed, and a view has no signature either. */
    if (next->kind == CONTENT_STRINGS)
        return *(const char *)old->data == '\n' && !syntax_of_path(old->name);
    if (next->kind != CONTENT_BINARY)
        return false;
    const char *format = oltext_binary_format(old);
    return format ? *format != '\0'
                  : !oltext_is_binary(&next->content) && oltext_may_be(old, "view");
}

/* An edit cannot be told from the text of an older export, so every other text counts as work. */
static bool holds_other_content(const oltext_input *old, const replacement *next)
{
    span before = span_of(old->data, old->size);
    span after = span_of(next->content.data, next->content.size);
    return before.size && !(next->kind == CONTENT_TEXT ? is_same_text : span_equal)(before, after);
}

backup_state backup_start(const replacement *next, const input_file *source)
{
    const char *path = next->content.name;
    if (file_kind_of(path) != FILE_KIND_REGULAR)
        return BACKUP_NOT_NEEDED;
    if (input_is_mailbox(path) || text_ends_any_case(path, ".pst") ||
        text_ends_any_case(path, ".ost")) {
        report_error(path, "this is a mailbox, which oltext never replaces; choose a new name");
        return BACKUP_FAILED;
    }
    if (next->is_for_git || file_is_standard_output(path))
        return BACKUP_NOT_NEEDED;
    file_content content;
    file_error error = file_read(path, OLTEXT_MAX_INPUT, &content);
    if (error == FILE_TOO_LARGE)
        report_error(path, "this file is too large to keep a backup of; choose a new name");
    else if (error)
        report_error(path, "cannot keep a backup: %s", file_error_text(error));
    if (error)
        return BACKUP_FAILED;
    oltext_input old = {content.bytes, content.size, path};
    backup_state state = BACKUP_NOT_NEEDED;
    if (holds_other_content(&old, next)) {
        bool is_source = source && file_is_same(source->path, path);
        state = keep(&old, !is_source && is_outlooks_like(&old, next));
    }
    free(content.bytes);
    return state;
}

void backup_finish(const char *path, backup_state state, bool is_replaced)
{
    if (state == BACKUP_FIRST && !is_replaced) {
        buffer backup = {0};
        buffer_printf(&backup, "%s.bak", path);
        if (!backup.failed && file_kind_of(path) == FILE_KIND_REGULAR)
            file_remove(backup.text);
        free(backup.text);
    } else if (state == BACKUP_FIRST || state == BACKUP_FURTHER) {
        report_note(path, "the previous version is kept as %s.bak", path);
    }
}
