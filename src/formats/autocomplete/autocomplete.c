/* The text of an autocomplete list, and what its decoder and encoder agree on. */
#include "base/hash.h"
#include "formats/autocomplete/codec.h"
#include "formats/outlook_year.h"
#include "tree/exact_document.h"

#include <stdlib.h>

static const field entry_fields[] = {
    {"address", &text_shape, "The SMTP address. It is all that a new entry needs."},
    {"name", &text_shape, "The display name. Default: the address."},
    {"weight", &i32_shape,
     "Heavier entries are offered first; each mail sent adds 8192. Default: 8192."},
    {"nickname", &text_shape, "What Outlook files the entry under. Default: the address."},
    {"dropdown", &text_shape, "The line in Outlook's list. Default: the name and the address."},
    RECIPIENT_FIELDS,
    {0},
};
static const shape entry_shape = RECORD_SHAPE("entry", entry_fields);
static const shape entries_shape = LIST_SHAPE("entry", &entry_shape);

static const field record_fields[] = {
    {"for", &text_shape, "The entry's address; else its Exchange name; else its name.", true},
    EXACT_HASH_FIELD,
    RECIPIENT_LAYOUT_FIELD,
    EXACT_JUNK_FIELD,
    {0},
};
static const shape record_shape = LINE_SHAPE("entry-record", record_fields);
static const shape records_shape = LIST_SHAPE("entry", &record_shape);

static const field exact_fields[] = {
    {"outlook", &u16_shape, "The version that `minor-version` belongs to."},
    {"minor-version", &u32_shape, "The header's minor version, when it is not the usual one."},
    {"saved", &text_shape, "When Outlook saved the file."},
    EXACT_UNEDITED_FIELD,
    {"rows", &numbers_shape, "Each entry's row in a file that was not sorted by weight."},
    RECIPIENT_LAYOUTS_FIELD,
    EXACT_EVIDENCE_FIELD,
    {"entries", &records_shape, "A record for each entry that needs one."},
    EXACT_SLACK_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"outlook", &u16_shape,
     "Up to 2007: an .nk2 file. From 2010, the default: a Stream_Autocomplete .dat file."},
    CODEPAGE_FIELD,
    {"entries", &entries_shape, "The recipients. Encoding sorts them by weight.", true},
    {"extra-information", &hex_shape, "Data of a later Outlook, which must be kept as it is."},
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape autocomplete_document_shape = RECORD_SHAPE("autocomplete", document_fields);

const char *entry_identity(const node *entry)
{
    const char *address = map_text(entry, "address", NULL);
    return address ? address : map_text(entry, "exchange", map_text(entry, "name", ""));
}

/* The weight is hashed into 16 separate bits, so that the encoder can keep the junk of an entry in
 * which only the weight changed. */
exact_item entry_exact_item(const node *entry)
{
    const node *weight = map_get(entry, "weight");
    uint64_t of_rest = exact_hash(node_hash(entry) - node_hash_with_key(weight));
    uint64_t of_weight = hash_number(0, (uint64_t)node_integer(weight, DEFAULT_WEIGHT)) >> 48;
    return (exact_item){entry_identity(entry), of_weight << 32 | of_rest, NULL};
}

static int compare_ranks(const void *left, const void *right)
{
    const ranked_entry *a = left;
    const ranked_entry *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

ranked_entry *rank_entries(arena *arena, const node *entries)
{
    ranked_entry *ranks = NEW_ARRAY(arena, ranked_entry, node_count(entries));
    size_t count = 0;
    bool sorted = true;
    EACH (entry, entries) {
        ranks[count] = (ranked_entry){entry, map_integer(entry, "weight", DEFAULT_WEIGHT), count};
        sorted &= count == 0 || ranks[count - 1].weight >= ranks[count].weight;
        count++;
    }
    if (!sorted)
        qsort(ranks, count, sizeof *ranks, compare_ranks);
    return ranks;
}

bool autocomplete_holds_type(unsigned type)
{
    unsigned single = type & ~(unsigned)PT_MULTIPLE;
    return type_scalar_size(type) >= 0 || type == PT_CLSID || type_is_string(single) ||
           single == PT_BINARY;
}

uint64_t usual_union(const property *value)
{
    if (value->tag & PT_MULTIPLE)
        return value->data.size >= 4 ? load_u32(value->data.data) : 0;
    return tag_type(value->tag) == PT_BINARY ? value->data.size : value->scalar;
}

static bool detect(document_context *context, span bytes)
{
    (void)context;
    return bytes.size >= 4 && load_u32(bytes.data) == AUTOCOMPLETE_MAGIC;
}

static void convert(job *job, node *document, int outlook)
{
    map_set(document, "outlook", integer_new(job->arena, outlook));
    const node *extra =
        outlook_year(outlook) <= NK2_YEAR ? map_remove(document, "extra-information") : NULL;
    if (extra)
        node_warning(job, extra, "an .nk2 file cannot hold `extra-information`; it is dropped");
}

static summary summarize(const node *document)
{
    bool is_nk2 = outlook_year(map_integer(document, "outlook", STREAM_YEAR)) <= NK2_YEAR;
    return (summary){is_nk2 ? NK2_YEAR : STREAM_YEAR, node_count(map_get(document, "entries")),
                     "entry", "entries", map_text(map_get(document, "exact"), "saved", NULL)};
}

/* Outlook cannot import a list of the other version. */
static const char *name_warning(const char *path, span bytes)
{
    reader in = reader_of(bytes);
    uint32_t major = read_u32(&in) == AUTOCOMPLETE_MAGIC ? read_u32(&in) : 0;
    if (major == STREAM_VERSION && text_ends_any_case(path, ".nk2"))
        return "this list is for Outlook 2010 and later, so it is no .nk2 file; "
               "`encode --outlook 2007` makes one of its text";
    if (major == NK2_VERSION && text_find_any_case(path, "Stream_Autocomplete") &&
        text_ends_any_case(path, ".dat"))
        return "this list is an .nk2 file, whatever its name; `encode --outlook 2010` "
               "makes a later Outlook's list of its text";
    return NULL;
}

const format autocomplete_format = {
    .name = "autocomplete",
    .help = "The names that Outlook offers as you type: an .nk2 or Stream_Autocomplete .dat file.",
    .shape = &autocomplete_document_shape,
    .detect = detect,
    .decode = autocomplete_decode,
    .encode = autocomplete_encode,
    .salvage = autocomplete_salvage,
    .convert = convert,
    .summarize = summarize,
    .name_warning = name_warning,
};
