#include "tree/flattened.h"

#include "base/unicode.h"
#include "tree/conform.h"

static bool is_json_string(const node *item)
{
    return item->kind == NODE_TEXT && item->flags & NODE_JSON;
}

static bool names_an_object(const char *text)
{
    return text_starts_any_case(text, "@{") || strstr(text, "System.Object[]") ||
           strstr(text, "System.Collections.");
}

bool reject_if_flattened(job *job, node *item, const char *label)
{
    if (!is_json_string(item) ||
        (item->size && item->text[0] != ' ' && item->text[item->size - 1] != ' ' &&
         !strstr(item->text, "  ") && !names_an_object(item->text)))
        return false;
    conform_reject(job, item,
                   "`%s` has lost its content, which ConvertTo-Json does below its depth; start "
                   "again from the whole text, with -Depth 100",
                   label);
    return true;
}

void warn_if_flattened(job *job, const node *item, const char *label)
{
    /* The space in "Name <address>" is no sign that several items were joined. */
    if (is_json_string(item) && (names_an_object(item->text) ||
                                 (strchr(item->text, ' ') && item->text[item->size - 1] != '>')))
        node_warning(job, item,
                     "'%s' is read as one item of `%s`; put it in [ ] if it is one, or give "
                     "ConvertTo-Json -Depth 100 if that joined several",
                     text_excerpt(job->arena, item->text), label);
}
