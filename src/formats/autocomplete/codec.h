/* Shared by the parts of the autocomplete format. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CODEC_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CODEC_H

#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"

#define AUTOCOMPLETE_MAGIC 0xBAADF00DU
/* Microsoft asks for the footer of its example in a file that is made from nothing. */
#define FRESH_SAVE_TIME 0x01CAB6727DF44D50U

enum {
    NK2_VERSION = 10,
    STREAM_VERSION = 12,
    NK2_YEAR = 2007,
    STREAM_YEAR = 2010
};

static inline uint32_t usual_minor_version(uint32_t major, span extra_information)
{
    return major == NK2_VERSION || extra_information.size;
}

/* From 1997 to 2100. */
static inline bool is_plausible_save_time(uint64_t filetime)
{
    return filetime >= 0x01BB000000000000U && filetime < 0x0230000000000000U;
}

typedef struct ranked_entry {
    node *entry;
    int64_t weight;
    size_t index; /* before sorting */
} ranked_entry;

/* The list's entries, heaviest first, and otherwise in their order. */
ranked_entry *rank_entries(arena *arena, const node *entries);

/* Whether the type is one that a cache can hold. */
bool autocomplete_holds_type(unsigned type);
/* What Outlook's memory held in the value union, apart from junk. */
uint64_t usual_union(const property *value);

/* What follows the header of a property whose type has no scalar. */
span read_value_data(reader *in, unsigned type);

salvaged autocomplete_salvage(document_context *context, span bytes);
node *autocomplete_decode(document_context *context, span bytes);
void autocomplete_encode(document_context *context, const node *document, writer *out);

#endif
