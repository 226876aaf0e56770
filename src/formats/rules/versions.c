#include "formats/rules/codec.h"

enum {
    OUTLOOK_97,
    UNSIGNED_98
};

/* Stored text calls the version of Outlook 2010 and later by this year. */
enum {
    LATEST_LABEL = 2016
};

/* The oldest version comes first. Each has the header found in most of its fresh exports. */
static const rules_version versions[] = {
    [OUTLOOK_97] = {1997, 0, false, false, 2, 0},
    [UNSIGNED_98] = {1998, 0, true, false, 2, 8, 0, {0, 0, 0, 1, 0, 0, 1, 1}},
    {1998, 970812, true, false, 3, 8, 0, {0, 0, 0, 1, 0, 0, 1, 1}},
    {2000, 980413, true, false, 3, 8, 0, {0, 0, 0, 1, 0, 0, 1, 1}},
    {2002, 1000000, true, true, 4, 9, 0x05124F80, {0, 0, 0, 1, 0, 0, 1, 1, 0}},
    {2003, 1100000, true, true, 4, 9, 0x04140000, {0, 0, 0, 0, 0, 0, 1, 1, 0}},
    {2007, 1200000, true, true, 4, 9, 0x05124F80, {0, 0, 0, 1, 0, 0, 1, 1, 0}},
    {2010, 1310720, true, true, 4, 9, 0x06140000, {0, 0, 0, 0, 0, 0, 1, 1, 0}},
};

const rules_version *version_of_file(span bytes)
{
    for (size_t i = UNSIGNED_98; i < COUNT_OF(versions) && bytes.size >= 4; i++)
        if (load_u32(bytes.data) == versions[i].signature)
            return &versions[i];
    return &versions[OUTLOOK_97];
}

const rules_version *version_for_year(int year, bool unsigned_98)
{
    size_t i = COUNT_OF(versions) - 1;
    while (i > 0 && versions[i].year > year)
        i--;
    return &versions[unsigned_98 && versions[i].year == 1998 ? UNSIGNED_98 : i];
}

int version_label(const rules_version *version)
{
    if (version == &versions[COUNT_OF(versions) - 1])
        return LATEST_LABEL;
    return version->year < 2000 ? version->year - 1900 : version->year;
}
