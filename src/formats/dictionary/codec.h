/* What a dictionary's codec shares with its review. */
#ifndef OLTEXT_FORMATS_DICTIONARY_CODEC_H
#define OLTEXT_FORMATS_DICTIONARY_CODEC_H

#include "formats/dictionary/dictionary.h"
#include "formats/review.h"

#define PREFERENCE_SETTING "OLPrefsVersion"

enum {
    TYPE_BOOLEAN = 3,
    TYPE_INTEGER = 9,
    TYPE_STRING = 18
};

/* An attribute's value, split into its type code and the rest: `9-15` is the integer 15. */
typedef struct typed {
    int64_t type;
    const char *value;
} typed;

/* The type code that a value under `settings` is stored with. */
int64_t setting_type(const node *setting);

void review_dictionary(review *review, const node *document);

#endif
