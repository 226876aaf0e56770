/* Shared by the parts of the autocomplete format. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CODEC_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CODEC_H

#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"

#define AUTOCOMPLETE_MAGIC 0xBAADF00DU
/* The save time of Microsoft's example file, whose footer Microsoft says to use in a new file. */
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

/* Accepts times from about 1997 to 2100. */
static inline bool is_plausible_save_time(uint64_t filetime)
{
    return filetime >= 0x01BB000000000000U && filetime < 0x0230000000000000U;
}

typedef struct ranked_entry {
    node *entry;
    int64_t weight;
    size_t index; /* before sorting */
} ranked_entry;

/* Returns the entries sorted by descending weight. Entries of equal weight keep their order. */
ranked_entry *rank_entries(arena *arena, const node *entries);

/* Whether an autocomplete list can hold a property of this type. */
bool autocomplete_holds_type(unsigned type);
/* Returns the 8-byte union of the property's header as it would be without leftover memory. */
uint64_t usual_union(const property *value);

/* Reads the data that follows the header of a property whose value does not fit in the union. */
span read_value_data(reader *in, unsigned type);

salvaged autocomplete_salvage(document_context *context, span bytes);
node *autocomplete_decode(document_context *context, span bytes);
void autocomplete_encode(document_context *context, const node *document, writer *out);

/* Reports a missing address, and warns of likely slips. `item` has the entry's record, if any. */
void vet_entry(job *job, const node *entry, const exact_item *item);
void warn_of_stale_entries(job *job, const node *document);

#endif
