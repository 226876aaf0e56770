#include "base/spelling.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/categories/categories.h"
#include "formats/compound/compound.h"
#include "formats/dictionary/dictionary.h"
#include "formats/folder_flags/folder_flags.h"
#include "formats/format.h"
#include "formats/message/message.h"
#include "formats/rpmsg/rpmsg.h"
#include "formats/rules/rules.h"
#include "formats/view/view.h"
#include "formats/working_hours/working_hours.h"
#include "formats/xml_stream/xml_stream.h"

/* Detection tries the formats in this order. */
// clang-format off
static const format *const formats[] = {
    &rules_format, /* before XML, as Outlook 98's signature starts with `<` */
    &autocomplete_format,
    &message_format, /* before any other compound file */
    &dictionary_format,
    &working_hours_format,
    &categories_format,
    &xml_stream_format, /* any XML that the three above do not take */
    &rpmsg_format,
    &rpmsg_content_format,
    &compound_format, /* any other compound file */
    &view_format,
    &folder_flags_format,
};
// clang-format on

const format *format_at(size_t index)
{
    return index < COUNT_OF(formats) ? formats[index] : NULL;
}

const format *format_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (same_key_loosely(name, formats[i]->name))
            return formats[i];
    return NULL;
}

const format *format_detect(job *job, span bytes)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (format_matches(job, formats[i], bytes))
            return formats[i];
    return NULL;
}

const char *format_suggestion(arena *arena, const char *name)
{
    guess best = guess_for(name);
    writer all = writer_in(arena);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        guess_offer(&best, formats[i]->name);
        write_printf(&all, "%s%s", i ? ", " : "the formats are ", formats[i]->name);
    }
    return guess_is_close(&best) ? arena_printf(arena, "did you mean `%s`?", best.nearest)
                                 : writer_text(&all);
}
