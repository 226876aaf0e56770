#include "tree/commas.h"

#include "base/unicode.h"

static bool is_unquoted(const node *item)
{
    return node_is(item, NODE_TEXT) && item->flags & NODE_UNQUOTED && item->size;
}

/* Without a space behind it, a comma between digits belongs to a number. */
static bool has_separator(const char *text)
{
    for (const char *mark = strpbrk(text, ",;"); mark; mark = strpbrk(mark + 1, ",;"))
        if (mark > text && mark[1] && !(ascii_is_digit(mark[-1]) && ascii_is_digit(mark[1])))
            return true;
    return false;
}

void warn_of_missing_brackets(job *job, const node *scalar, const char *label)
{
    if (is_unquoted(scalar) && has_separator(scalar->text))
        node_warning(job, scalar,
                     "'%s' is read as one phrase; for several words write `%s: [one, two]`, or "
                     "quote it if the phrase is meant",
                     text_excerpt(job->arena, scalar->text), label);
}

/* Whether only the comma stands between the two. */
static bool touches(const node *first, const node *second)
{
    size_t width = utf8_count_characters(span_of(first->text, first->size));
    return first->at.line == second->at.line && first->at.column + width + 1 == second->at.column;
}

void warn_of_split_numbers(job *job, const node *list)
{
    EACH (item, list) {
        const node *next = item->next;
        if (is_unquoted(item) && is_unquoted(next) && ascii_is_digit(item->text[item->size - 1]) &&
            ascii_is_digit(next->text[0]) && touches(item, next))
            node_warning(job, item,
                         "the comma makes two words of this, '%s' and '%s'; quote it if it is one, "
                         "or put a space after the comma",
                         text_excerpt(job->arena, item->text),
                         text_excerpt(job->arena, next->text));
    }
}
