/* Usage: read_mail [--in FOLDER] [--codepage N] [--count] FILE...
 * Prints what the mail reader finds, as a line of JSON for each file, message and problem. With
 * --count it prints only the number of messages, to measure the reader alone. */
#include "base/unicode.h"
#include "mail/mail.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct printer {
    writer line;
    bool only_counts;
    size_t count;
} printer;

static void put_key(writer *out, const char *key)
{
    bool is_first = out->data[out->size - 1] == '{' || out->data[out->size - 1] == '[';
    write_text(out, is_first ? "" : ", ");
    if (key)
        write_printf(out, "\"%s\": ", key);
}

static void put_span(writer *out, const char *key, span value)
{
    if (utf8_valid_length(value) != value.size)
        abort();
    put_key(out, key);
    write_char(out, '"');
    write_backslashed(out, value);
    write_char(out, '"');
}

static void put_raw(writer *out, const char *key, const char *json)
{
    put_key(out, key);
    write_text(out, json);
}

static void put_text(writer *out, const char *key, const char *value)
{
    if (value)
        put_span(out, key, span_of_text(value));
    else
        put_raw(out, key, "null");
}

static void put_number(writer *out, const char *key, int64_t value)
{
    put_key(out, key);
    write_decimal(out, value);
}

static void put_boolean(writer *out, const char *key, bool value)
{
    put_raw(out, key, value ? "true" : "false");
}

static void put_person(writer *out, const char *key, const mail_person *person)
{
    put_raw(out, key, "[");
    put_text(out, NULL, person->name);
    put_text(out, NULL, person->address);
    put_text(out, NULL, person->exchange);
    write_char(out, ']');
}

static void put_long_text(writer *out, const char *key, const mail_text *text)
{
    put_raw(out, key, "{");
    put_span(out, "sure", text->sure);
    put_span(out, "doubtful", text->doubtful);
    put_boolean(out, "incomplete", text->is_incomplete);
    write_char(out, '}');
}

static void put_lists(writer *out, const mail_message *message)
{
    static const char *const boxes[] = {"to", "cc", "bcc"};
    for (size_t box = 0; box < COUNT_OF(boxes); box++) {
        put_raw(out, boxes[box], "[");
        for (size_t i = 0; i < message->recipient_count; i++)
            if (message->recipients[i].box == box)
                put_person(out, NULL, &message->recipients[i].who);
        write_char(out, ']');
    }
    put_raw(out, "categories", "[");
    for (size_t i = 0; i < message->category_count; i++)
        put_text(out, NULL, message->categories[i]);
    write_char(out, ']');
}

static writer *start_line(printer *printer, mail_place place)
{
    write_char(&printer->line, '{');
    put_number(&printer->line, "number", (int64_t)place.number);
    put_text(&printer->line, "folder", place.folder);
    return &printer->line;
}

static void end_line(writer *out)
{
    write_text(out, "}\n");
    (void)fwrite(out->data, 1, out->size, stdout);
    out->size = 0;
}

static void print_one(writer *out, const char *key, const char *value)
{
    write_char(out, '{');
    put_text(out, key, value);
    end_line(out);
}

static bool take(void *context, mail_place place, const mail_message *message)
{
    static const char *const truths[] = {"no", "unsure", "yes"};
    printer *printer = context;
    printer->count++;
    if (printer->only_counts)
        return true;
    writer *out = start_line(printer, place);
    put_boolean(out, "stored", message->is_stored);
    put_person(out, "sender", &message->sender);
    put_person(out, "author", &message->author);
    put_lists(out, message);
    put_text(out, "subject", message->subject);
    put_boolean(out, "subject_incomplete", message->subject_is_incomplete);
    put_long_text(out, "body", &message->body);
    put_long_text(out, "headers", &message->headers);
    put_text(out, "class", message->message_class);
    put_text(out, "other_class", message->other_class);
    put_text(out, "attachment", truths[message->has_attachment]);
    put_number(out, "least_size", message->least_size);
    put_number(out, "most_size", message->most_size);
    if (message->received_kind == TIME_UTC)
        put_number(out, "received", message->received);
    else
        put_raw(out, "received", "null");
    put_number(out, "importance", message->importance);
    put_number(out, "sensitivity", message->sensitivity);
    put_boolean(out, "flagged", message->is_flagged);
    put_text(out, "flag", message->flag_text);
    end_line(out);
    return true;
}

static void pass(void *context, mail_place place, const char *problem)
{
    writer *out = start_line(context, place);
    put_text(out, "problem", problem);
    end_line(out);
}

static bool read_at(void *file, unsigned long long offset, void *bytes, size_t size)
{
    return fseek(file, (long)offset, SEEK_SET) == 0 && fread(bytes, 1, size, file) == size;
}

static bool read_file(job *job, const char *path, const mail_visitor *visitor)
{
    static const char *const forms[] = {"none", "eml", "mbox", "msg", "mailbox"};
    printer *printer = visitor->context;
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    (void)fseek(file, 0, SEEK_END);
    mailbox_source source = {(unsigned long long)ftell(file), read_at, NULL, file, path};
    mail_form form = mail_form_of(&source);
    if (!printer->only_counts)
        print_one(&printer->line, "form", forms[form]);
    if (form != NOT_MAIL)
        mail_read(job, &source, form, visitor);
    for (size_t i = 0; i < job->diagnostics.count; i++)
        print_one(&printer->line, "error", job->diagnostics.items[i].text);
    job_rewind(job, (job_state){0});
    return fclose(file) == 0;
}

static int run(job *job, char **words)
{
    printer printer = {writer_in(job->arena)};
    mail_visitor visitor = {take, pass, &printer};
    for (; *words; words++) {
        if (text_equal(*words, "--in") && words[1])
            visitor.folder = *++words;
        else if (text_equal(*words, "--codepage") && words[1])
            visitor.codepage = (int)strtol(*++words, NULL, 10);
        else if (text_equal(*words, "--count"))
            printer.only_counts = true;
        else if (!read_file(job, *words, &visitor))
            return 2;
    }
    if (printer.only_counts)
        printf("%zu\n", printer.count);
    return 0;
}

int main(int count, char **words)
{
    jmp_buf out_of_memory;
    if (count < 2 || setjmp(out_of_memory))
        return 2;
    arena arena;
    arena_init(&arena, &out_of_memory);
    job job;
    job_init(&job, &arena);
    int status = run(&job, words + 1);
    arena_free(&arena);
    return status;
}
