#include "mail/input.h"
#include "mail/reading.h"

typedef struct mail_memory {
    arena *for_file, *for_message;
    charsets *charsets;
} mail_memory;

static const mail_memory *memory_of(job *job)
{
    if (!job->mail_memory) {
        mail_memory *memory = NEW(job->arena, mail_memory);
        memory->for_file = job_scratch(job);
        memory->for_message = job_scratch(job);
        memory->charsets = charsets_new(job->arena);
        job->mail_memory = memory;
    }
    return job->mail_memory;
}

bool hand_over(mail_reading *reading, mail_place place, const mail_message *message,
               const char *problem)
{
    const mail_visitor *visitor = reading->visitor;
    bool wants_more = true;
    if (problem)
        visitor->pass(visitor->context, place, problem);
    else
        wants_more = visitor->take(visitor->context, place, message);
    arena_reset(reading->arena);
    return wants_more;
}

static const char *read_eml(mail_reading *reading, mail_message *message)
{
    mail_input input = input_of(reading);
    while (!input.has_ended)
        if (!input_read_more(&input))
            return CANNOT_READ;
    return read_internet_message(reading, writer_bytes(&input.text), message);
}

static const char *read_only_message(mail_reading *reading, mail_form form, mail_message *message)
{
    if (form != MAIL_EML)
        return "it is no mail; give an .eml, a .msg, an mbox, a .pst or an .ost";
    if (reading->source->size > LARGEST_MESSAGE)
        return TOO_LARGE;
    return read_eml(reading, message);
}

void mail_read(job *job, const mailbox_source *source, mail_form form, const mail_visitor *visitor)
{
    const mail_memory *memory = memory_of(job);
    mail_reading reading = {
        job, source, visitor, memory->for_file, memory->for_message, memory->charsets};
    if (form == MAIL_MBOX) {
        read_mbox(&reading);
    } else {
        mail_message message;
        hand_over(&reading, (mail_place){0}, &message, read_only_message(&reading, form, &message));
    }
    arena_reset(memory->for_file);
}
