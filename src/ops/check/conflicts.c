/* What a merge left for the user to settle. */
#include "ops/check/checker.h"
#include "ops/items/item_kind.h"

/* Their version of a rule is off, but the conflict is open all the same, so it is a warning. */
void check_merge_conflict(checker *checker)
{
    const item_kind *kind = item_kind_of(checker->format);
    size_t number = 0;
    EACH (item, kind ? map_get(checker->document, kind->key) : NULL) {
        number++;
        const char *name = kind->name(item);
        if (strstr(name, THEIR_COPY_ENDING))
            *PUSH(&checker->findings) = (finding){checker->running,
                                                  checker->running->level,
                                                  item->at,
                                                  kind->noun,
                                                  name,
                                                  number,
                                                  "it is left over from a conflict in a merge"};
    }
}
