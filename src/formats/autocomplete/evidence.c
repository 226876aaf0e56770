/* Notices an entry whose name or address was changed while what routes its mail was not. */
#include "formats/autocomplete/codec.h"

static bool named_value_of(arena *scratch, const node *entry, named_value *value)
{
    return recipient_named_value(scratch, entry, map_text(entry, "name", NULL),
                                 map_text(entry, "address", NULL), value);
}

void autocomplete_record_evidence(job *job, const node *document, node *exact)
{
    arena *scratch = job_scratch(job);
    named_value_vector values = VECTOR_IN(scratch);
    named_value value;
    EACH (entry, map_get(document, "entries"))
        if (named_value_of(scratch, entry, &value))
            *PUSH(&values) = value;
    evidence_record(job->arena, exact, &values);
    arena_free(scratch);
}

void warn_of_stale_entries(job *job, const node *document)
{
    arena *scratch = job_scratch(job);
    lookup evidence = evidence_load(scratch, document);
    EACH (entry, evidence.count ? map_get(document, "entries") : NULL) {
        named_value value;
        const char *old_name;
        if (named_value_of(scratch, entry, &value) &&
            evidence_is_stale(&evidence, &value, &old_name))
            warn_of_stale_recipient(job, entry->at, entry,
                                    map_text(entry, "address", map_text(entry, "name", "")));
    }
    arena_free(scratch);
}
