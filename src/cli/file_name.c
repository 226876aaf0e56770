#include "cli/file_name.h"

#include "base/span.h"
#include "cli/report.h"
#include "cli/syntaxes.h"

/* Outlook's XML is the only one of its files that is text and has a signature. */
static bool is_outlooks_xml(const oltext_input *file)
{
    return !oltext_may_be(file, "folder-flags") && oltext_is_binary(file);
}

static bool is_named_like_text(const replacement *written)
{
    const char *path = written->content.name;
    oltext_syntax syntax = syntax_of_path(path);
    if (syntax && syntax != OLTEXT_SYNTAX_XML)
        return true;
    if (written->kind == CONTENT_STRINGS)
        return syntax == OLTEXT_SYNTAX_XML;
    return (syntax || text_ends_any_case(path, ".txt")) && !is_outlooks_xml(&written->content);
}

static bool is_named_like_outlooks(const char *path)
{
    static const char *const endings[] = {".rwz", ".nk2", ".dat", ".msg", ".rpmsg"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (text_ends_any_case(path, endings[i]))
            return true;
    return false;
}

static const char *name_warning(const replacement *written)
{
    if (written->kind != CONTENT_TEXT && is_named_like_text(written))
        return "this is Outlook's own form, but its name is that of a text; rename it, since an "
               "editor may damage it";
    if (written->kind == CONTENT_TEXT && is_named_like_outlooks(written->content.name))
        return "this is text, which Outlook cannot read, but its name is that of one of Outlook's "
               "files; rename it";
    return oltext_file_name_warning(&written->content);
}

void warn_of_misleading_name(const replacement *written)
{
    const char *warning = written->is_for_git ? NULL : name_warning(written);
    if (warning)
        report_warning(written->content.name, "%s", warning);
}
