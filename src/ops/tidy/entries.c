/* Tidies an autocomplete list. */
#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"
#include "ops/tidy/changes.h"

void tidy_entries(tidying *tidying, node *document)
{
    node *entries = map_get(document, "entries");
    for (node *entry = node_take_children(entries), *next; entry; entry = next) {
        next = entry->next;
        if (tidying->drop_exchange && map_get(entry, "exchange"))
            list_change(tidying, "%s: removed, as an Exchange entry", entry_identity(entry));
        else
            list_add(entries, entry);
    }
    if (tidying->changes.count)
        map_remove(document, "exact");
}
