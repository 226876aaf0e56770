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
    if (form == NOT_MAIL)
        return "it is no mail; give an .eml, a .msg, an mbox, a .pst or an .ost";
    if (reading->source->size > LARGEST_MESSAGE)
        return TOO_LARGE;
    if (form == MAIL_EML)
        return read_eml(reading, message);
    const mailbox_source *source = reading->source;
    uint8_t *bytes = arena_alloc(reading->file_arena, (size_t)source->size);
    if (!source->read(source->context, 0, bytes, (size_t)source->size))
        return CANNOT_READ;
    return read_msg(reading, span_of(bytes, (size_t)source->size), message);
}

static bool take_stored(void *context, const char *folder, size_t number,
                        const stored_message *stored)
{
    mail_reading *reading = context;
    mail_message message = message_of_stored(reading, stored);
    if (is_class_of_mail(message.message_class))
        return hand_over(reading, (mail_place){number, folder}, &message, NULL);
    arena_reset(reading->arena);
    return true;
}

static void pass_stored(void *context, const char *folder, size_t number, const char *problem)
{
    hand_over(context, (mail_place){number, folder}, NULL, problem);
}

void mail_read(job *job, const mailbox_source *source, mail_form form, const mail_visitor *visitor)
{
    const mail_memory *memory = memory_of(job);
    mail_reading reading = {
        job, source, visitor, memory->for_file, memory->for_message, memory->charsets};
    if (form == MAIL_MBOX) {
        read_mbox(&reading);
    } else if (form == MAIL_MAILBOX) {
        stored_mail_visitor of_stored = {take_stored,        pass_stored,       &reading,
                                         visitor->folder,    visitor->codepage, memory->for_file,
                                         memory->for_message};
        mailbox_visit_mail(job, source, &of_stored);
    } else {
        mail_message message;
        hand_over(&reading, (mail_place){0}, &message, read_only_message(&reading, form, &message));
    }
    arena_reset(memory->for_file);
}
