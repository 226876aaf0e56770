/* The fuzzer's target for the mail reader. Whatever the bytes, each message is passed with a reason
 * or keeps the promises of mail/message.h. */
#include "mail/mail.h"

#include "base/unicode.h"
#include "inputs.h"
#include "mail/rtf.h"

#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

static void require(bool holds, const char *claim)
{
    if (holds)
        return;
    (void)fprintf(stderr, "BROKEN: %s\n", claim);
    abort();
}

static void check_long_text(mail_text text)
{
    require(utf8_valid_length(text.sure) == text.sure.size &&
                utf8_valid_length(text.doubtful) == text.doubtful.size,
            "a long text is UTF-8");
}

static void check_text(const char *text)
{
    span bytes = text ? span_of_text(text) : NO_BYTES;
    for (size_t at = 0; at < bytes.size;) {
        uint32_t character = utf8_next(bytes, &at);
        require(character != NOT_UTF8 && !needs_escape(character), "a short text is text");
    }
}

static void check_person(mail_person person)
{
    check_text(person.name);
    check_text(person.address);
    check_text(person.exchange);
}

static bool take(void *calls, mail_place place, const mail_message *message)
{
    require(!place.number || place.number == *(size_t *)calls + 1, "messages are counted");
    ++*(size_t *)calls;
    require(message->subject != NULL, "there is a subject");
    require(message->least_size <= message->most_size, "the bounds leave room for a size");
    check_text(message->subject);
    check_text(message->message_class);
    check_text(message->flag_text);
    check_long_text(message->body);
    check_long_text(message->headers);
    check_person(message->sender);
    check_person(message->author);
    for (size_t i = 0; i < message->recipient_count; i++)
        check_person(message->recipients[i].who);
    for (size_t i = 0; i < message->category_count; i++)
        check_text(message->categories[i]);
    return true;
}

static void pass(void *calls, mail_place place, const char *problem)
{
    (void)place;
    ++*(size_t *)calls;
    require(*problem, "a message is passed with a reason");
    check_text(problem);
}

static bool read_at(void *context, unsigned long long offset, void *bytes, size_t size)
{
    const span *input = context;
    require(offset + size <= input->size, "nothing is read past the end");
    memcpy(bytes, input->data + offset, size);
    return true;
}

/* A changed body in a .msg would rarely get past its checksum. */
static void check_rtf(job *job, span input)
{
    writer packed = writer_in(job->arena);
    write_u32(&packed, (uint32_t)input.size + 12);
    write_u32(&packed, 0);
    write_text(&packed, "LZFu");
    write_u32(&packed, (uint32_t)~crc32(UINT32_MAX, input.data, (uInt)input.size));
    write_bytes(&packed, input);
    span rtf;
    require(unpack_rtf(job->arena, writer_bytes(&packed), &rtf), "a right checksum is accepted");
    check_long_text(text_of_rtf(charsets_new(job->arena), job->arena, input));
}

void check_mail(span input)
{
    arena arena;
    jmp_buf on_exhaustion;
    arena_init(&arena, &on_exhaustion);
    if (setjmp(on_exhaustion))
        abort();
    job job;
    job_init(&job, &arena);
    mailbox_source source = {input.size, read_at, NULL, &input};
    mail_form form = mail_form_of(&source);
    size_t calls = 0;
    if (form == NOT_MAIL && input.size) {
        check_rtf(&job, input);
    } else if (form != NOT_MAIL) {
        mail_read(&job, &source, form,
                  &(mail_visitor){take, pass, &calls, NULL, input.size % 4 ? 0 : 932});
        require(calls || form == MAIL_MAILBOX, "no mail is dropped in silence");
    }
    arena_free(&arena);
}
