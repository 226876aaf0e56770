#include "cli/syntaxes.h"

#include "base/span.h"

#include <string.h>

static const struct {
    const char *name;
    oltext_syntax syntax;
    const char *endings[3]; /* NULL follows the last */
} syntaxes[] = {
    {"yaml", OLTEXT_SYNTAX_YAML, {".yaml", ".yml"}}, {"xml", OLTEXT_SYNTAX_XML, {".xml"}},
    {"json", OLTEXT_SYNTAX_JSON, {".json"}},         {"csv", OLTEXT_SYNTAX_CSV, {".csv"}},
    {"binary", OLTEXT_SYNTAX_BINARY, {NULL}},
};

#define SYNTAX_COUNT (sizeof syntaxes / sizeof *syntaxes)

const char *form_name_at(size_t index)
{
    return index < SYNTAX_COUNT ? syntaxes[index].name : NULL;
}

const char *syntax_name_at(size_t index)
{
    return index < SYNTAX_COUNT - 1 ? syntaxes[index].name : NULL;
}

const char *exact_syntax_name_at(size_t index)
{
    return index < SYNTAX_COUNT - 2 ? syntaxes[index].name : NULL;
}

const char *syntax_name(oltext_syntax syntax)
{
    for (size_t i = 0; i < SYNTAX_COUNT; i++)
        if (syntaxes[i].syntax == syntax)
            return syntaxes[i].name;
    return NULL;
}

oltext_syntax syntax_named(const char *name)
{
    for (size_t i = 0; i < SYNTAX_COUNT; i++)
        if (strcmp(syntaxes[i].name, name) == 0)
            return syntaxes[i].syntax;
    return OLTEXT_SYNTAX_DEFAULT;
}

oltext_syntax syntax_of_path(const char *path)
{
    for (size_t i = 0; i < SYNTAX_COUNT; i++)
        for (const char *const *ending = syntaxes[i].endings; *ending; ending++)
            if (text_ends_any_case(path, *ending))
                return syntaxes[i].syntax;
    return OLTEXT_SYNTAX_DEFAULT;
}
