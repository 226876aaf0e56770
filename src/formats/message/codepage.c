/* Works out which code page a message's 8-bit strings are in. */
#include "base/codepage.h"
#include "formats/message/codec.h"
#include "formats/message/message.h"

typedef struct translation {
    uint16_t from, codepage;
} translation;

/* Maps locale ids to code pages. Full ids come first, followed by primary language ids. */
static const translation locales[] = {
    {0x0804, 936}, {0x1004, 936}, {0x0C1A, 1251}, {0x1C1A, 1251}, {0x281A, 1251}, {0x01, 1256},
    {0x02, 1251},  {0x04, 950},   {0x05, 1250},   {0x08, 1253},   {0x0D, 1255},   {0x0E, 1250},
    {0x11, 932},   {0x12, 949},   {0x15, 1250},   {0x18, 1250},   {0x19, 1251},   {0x1A, 1250},
    {0x1B, 1250},  {0x1C, 1250},  {0x1E, 874},    {0x1F, 1254},   {0x20, 1256},   {0x22, 1251},
    {0x23, 1251},  {0x24, 1250},  {0x25, 1257},   {0x26, 1257},   {0x27, 1257},   {0x29, 1256},
    {0x2A, 1258},  {0x2F, 1251},  {0x3F, 1251},
};

/* Maps the code page in which mail was sent to the Windows code page for the same script. */
static const translation internet_codepages[] = {
    {20127, 1252}, {20866, 1251}, {21866, 1251}, {28591, 1252}, {28592, 1250},
    {28595, 1251}, {28596, 1256}, {28597, 1253}, {28598, 1255}, {28599, 1254},
    {28605, 1252}, {38598, 1255}, {50220, 932},  {50221, 932},  {50222, 932},
    {51932, 932},  {51949, 949},  {52936, 936},  {54936, 936},  {65001, 0},
};

static int translate(const translation *table, size_t count, int from, int otherwise)
{
    for (size_t i = 0; i < count; i++)
        if (table[i].from == from)
            return table[i].codepage;
    return otherwise;
}

static int number_in(const object *message, uint32_t tag)
{
    const entry *found = object_find(message, tag);
    return found ? (uint16_t)found->scalar : 0;
}

int message_codepage_of(job *job, int stated, int locale, int internet)
{
    const int candidates[] = {
        stated == 20127 ? 0 : stated,
        translate(locales, COUNT_OF(locales), locale,
                  translate(locales, COUNT_OF(locales), locale & 0x3FF, 0)),
        translate(internet_codepages, COUNT_OF(internet_codepages), internet, internet),
    };
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        if (codepage_is_usable(job, candidates[i]))
            return candidates[i];
    return 0;
}

int message_codepage(const object *message)
{
    const document_context *context = message->context;
    if (codepage_is_usable(context->job, context->options.codepage))
        return context->options.codepage;
    int found = message_codepage_of(context->job, number_in(message, 0x3FFD0003),
                                    number_in(message, 0x3FF10003), number_in(message, 0x3FDE0003));
    return found ? found : context->codepage.number;
}
