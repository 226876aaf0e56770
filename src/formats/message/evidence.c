/* Notices a recipient of a message whose name or SMTP address was changed while its Exchange name
 * was not. */
#include "formats/message/codec.h"
#include "mapi/recipient.h"

static void add_recipients(const node *message, named_value_vector *values)
{
    arena *arena = values->arena;
    EACH (recipient, map_get(message, "recipients")) {
        const node *properties = map_get(recipient, "properties");
        const char *exchange = map_text(properties, "PidTagEmailAddress", "");
        if (*exchange != '/')
            continue;
        node *details = map_new(arena);
        map_put_text(arena, details, "exchange", exchange);
        named_value *value = PUSH(values);
        recipient_named_value(arena, details, map_text(properties, "PidTagDisplayName", NULL),
                              map_text(properties, "PidTagSmtpAddress", NULL), value);
        value->item = properties;
    }
    EACH (attachment, map_get(message, "attachments"))
        add_recipients(map_get(attachment, "message"), values);
}

void message_record_evidence(job *job, const node *document, node *exact)
{
    arena *scratch = job_scratch(job);
    named_value_vector values = VECTOR_IN(scratch);
    add_recipients(document, &values);
    evidence_record(job->arena, exact, &values);
    arena_free(scratch);
}

void warn_of_stale_recipients(job *job, const node *document)
{
    arena *scratch = job_scratch(job);
    lookup evidence = evidence_load(scratch, document);
    named_value_vector values = VECTOR_IN(scratch);
    add_recipients(evidence.count ? document : NULL, &values);
    job_state mark = job_mark(job);
    for (size_t i = 0; i < values.count; i++) {
        const char *old_name;
        if (evidence_is_stale(&evidence, &values.items[i], &old_name))
            node_warning(
                job, map_get(values.items[i].item, "PidTagEmailAddress"),
                "this recipient has changed since decoding, but its Exchange name still "
                "stands for the one before; if you mean someone else, put an SMTP address "
                "here, set `PidTagAddressType: SMTP`, and delete the recipient's ids and keys");
    }
    job_name_check(job, mark, STALE_BINDING_CHECK);
    arena_free(scratch);
}
