#include "api/call.h"
#include "api/mailbox_source.h"
#include "base/csv.h"
#include "base/encodings.h"
#include "mailbox/file_names.h"

#define FOLDERS_FILE "folders.csv"

static const struct {
    const char *word, *ending;
    const char *format; /* NULL when only the content can tell */
} piece_kinds[] = {
    [PIECE_RULES] = {"rules", ".rwz", "rules"},
    [PIECE_AUTOCOMPLETE] = {"autocomplete", ".dat", "autocomplete"},
    [PIECE_DICTIONARY] = {"dictionary", ".xml", "dictionary"},
    [PIECE_XML] = {"config", ".xml", NULL},
    [PIECE_BINARY] = {"config", ".bin", NULL},
    [PIECE_VIEW] = {"view", ".bin", "view"},
    [PIECE_XML_VIEW] = {"view", ".xml", "xml-stream"},
    [PIECE_FOLDER_FLAGS] = {"folder-flags", ".bin", "folder-flags"},
};

static const char *label_of(arena *arena, const mailbox_piece *piece)
{
    if (piece->kind == PIECE_VIEW || piece->kind == PIECE_XML_VIEW ||
        piece->kind == PIECE_FOLDER_FLAGS)
        return arena_printf(arena, "%s %s", piece->folder.name, piece->label);
    return piece->label;
}

/* A piece that does not decode is written all the same: it may be the only copy. */
static void describe(call *call, writer *report, const format *format, span bytes, const char *name)
{
    job *job = &call->job;
    job_state mark = job_mark(job);
    const node *document = format ? format_decode(job, format, &call->format_options, bytes) : NULL;
    job_rewind(job, mark);
    if (!format) {
        write_text(report, "data in no known format");
    } else if (document) {
        summary found = format->summarize(document);
        write_text(report, format->name);
        if (found.one)
            write_printf(report, ", %zu %s", found.items,
                         found.items == 1 ? found.one : found.many);
    } else {
        write_printf(report, "%s, not readable", format->name);
        job_warning(job,
                    "%s is as the mailbox has it, but does not decode; `oltext verify` on "
                    "it says why",
                    name);
        job->findings = true;
    }
}

static void add_piece(call *call, writer *report, lookup *taken, const mailbox_piece *piece)
{
    job *job = &call->job;
    arena *arena = job->arena;
    const char *stem = file_stem(taken, piece_kinds[piece->kind].word, label_of(arena, piece));
    const char *name = arena_printf(arena, "%s%s", stem, piece_kinds[piece->kind].ending);
    const char *format_name = piece_kinds[piece->kind].format;
    const format *detected = format_detect(job, piece->bytes);
    const format *format = format_name ? format_named(format_name) : detected;
    *PUSH(&call->files) = (named_bytes){name, piece->bytes};
    write_printf(report, "%s: ", name);
    describe(call, report, format, piece->bytes, name);
    write_printf(report, ", in %s", piece->folder.path);
    if (piece->is_superseded)
        write_text(report, " (an older or deleted copy)");
    if (format != detected || piece->strings.size)
        write_printf(report, "; read it with --from %s", format->name);
    if (piece->strings.size) {
        const char *strings = arena_printf(arena, "%s.strings", stem);
        *PUSH(&call->files) = (named_bytes){strings, piece->strings};
        write_printf(report, " --strings %s\n%s: the texts of %s", strings, strings, name);
    }
    write_char(report, '\n');
}

static const char *hex_of(arena *arena, span bytes)
{
    writer digits = writer_in(arena);
    write_hex(&digits, bytes);
    return writer_text(&digits);
}

static void add_folders(call *call, writer *report, const mailbox_source *source,
                        const mailbox_content *content)
{
    job *job = &call->job;
    if (content->is_offline) {
        job_note(job, "there is no " FOLDERS_FILE ", as the folders of an .ost do not carry the "
                      "server's ids, which rules need");
        return;
    }
    if (!content->record_key.size) {
        job_warning(job, "there is no " FOLDERS_FILE ", as the mailbox's own id is damaged");
        job->findings = true;
        return;
    }
    const char *store = hex_of(job->arena, mailbox_store_id(source, content));
    writer csv = writer_in(job->arena);
    csv_write_start(&csv);
    csv_write_row(&csv, (const char *[]){"path", "id", "store-id"}, 3);
    size_t count = 0;
    for (size_t i = 0; i < content->folders.count; i++) {
        const mailbox_folder *folder = &content->folders.items[i];
        if (!folder->takes_mail)
            continue;
        const char *id = hex_of(job->arena, mailbox_folder_id(job, content, folder));
        csv_write_row(&csv, (const char *[]){folder->path, id, store}, 3);
        count++;
    }
    *PUSH(&call->files) = (named_bytes){FOLDERS_FILE, writer_bytes(&csv)};
    write_printf(report, FOLDERS_FILE ": %zu folder%s, for migrate --like\n", count,
                 count == 1 ? "" : "s");
}

static void run_extraction(call *call)
{
    job *job = &call->job;
    mailbox_source source = mailbox_source_of(call->inputs->data);
    mailbox_content content;
    if (!mailbox_read(job, &source, call->options.codepage, &content))
        return;
    writer report = writer_in(job->arena);
    lookup taken = lookup_in(job->arena);
    call->format_options.discards_output = true;
    for (piece_kind kind = PIECE_RULES; kind <= PIECE_FOLDER_FLAGS; kind++) {
        size_t before = report.size;
        for (size_t i = 0; i < content.pieces.count; i++)
            if (content.pieces.items[i].kind == kind)
                add_piece(call, &report, &taken, &content.pieces.items[i]);
        if (report.size == before && kind <= PIECE_AUTOCOMPLETE)
            job_note(job, "found no %s in this mailbox", piece_kinds[kind].word);
    }
    add_folders(call, &report, &source, &content);
    mailbox_note_omissions(job, &content);
    call->output = writer_finish(&report);
}

bool oltext_is_mailbox(const oltext_mailbox *mailbox)
{
    mailbox_source source = mailbox_source_of(mailbox);
    return mailbox_has_signature(&source);
}

oltext_result *oltext_extract(const oltext_mailbox *mailbox, const oltext_options *options)
{
    /* The input's `data` carries the oltext_mailbox to run_extraction; it does not point to
     * bytes. */
    return call_run(run_extraction, &(oltext_input){.data = mailbox}, 1, options);
}
