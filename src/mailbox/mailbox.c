#include "mailbox/mailbox.h"

#include "base/lookup.h"
#include "base/unicode.h"
#include "mapi/entry_id.h"

#include <stdlib.h>

#define SIGNATURE "!BDN"

enum {
    VERSION_AT = 10,
    FIRST_UNICODE_VERSION = 21,
    ANSI_SIZE_AT = 168,
    UNICODE_SIZE_AT = 184,
    HEADER_PREFIX_SIZE = 192
};

bool mailbox_has_signature(const mailbox_source *source)
{
    char start[sizeof SIGNATURE - 1];
    return source->size >= sizeof start && source->read(source->context, 0, start, sizeof start) &&
           memcmp(start, SIGNATURE, sizeof start) == 0;
}

typedef struct ranked_piece {
    mailbox_piece piece;
    size_t place;       /* in the order of the walk */
    size_t label_place; /* that of the first piece of its kind and label */
} ranked_piece;

static int compare_pieces(const void *left, const void *right)
{
    const ranked_piece *a = left;
    const ranked_piece *b = right;
    if (a->piece.kind != b->piece.kind)
        return a->piece.kind < b->piece.kind ? -1 : 1;
    if (a->label_place != b->label_place)
        return a->label_place < b->label_place ? -1 : 1;
    if (a->piece.folder.is_in_bin != b->piece.folder.is_in_bin)
        return b->piece.folder.is_in_bin ? -1 : 1;
    if (a->piece.saved != b->piece.saved)
        return a->piece.saved > b->piece.saved ? -1 : 1;
    return a->place < b->place ? -1 : 1;
}

static const char *piece_key(arena *arena, const mailbox_piece *piece, uint32_t folder_id)
{
    return arena_printf(arena, "%d %X %s", (int)piece->kind, (unsigned)folder_id,
                        text_fold_case(arena, piece->label));
}

/* Of several messages for one setting, Outlook uses the one that was saved last. */
static void put_newest_first(arena *arena, mailbox_content *content)
{
    size_t count = content->pieces.count;
    ranked_piece *ranks = NEW_ARRAY(arena, ranked_piece, count);
    lookup firsts = lookup_in(arena);
    for (size_t i = 0; i < count; i++) {
        const mailbox_piece *piece = &content->pieces.items[i];
        void **first = lookup_place_text(&firsts, piece_key(arena, piece, 0));
        ranks[i] = (ranked_piece){*piece, i, *first ? ((const ranked_piece *)*first)->place : i};
        if (!*first)
            *first = &ranks[i];
    }
    qsort(ranks, count, sizeof *ranks, compare_pieces);
    lookup seen = lookup_in(arena);
    for (size_t i = 0; i < count; i++) {
        mailbox_piece *piece = &content->pieces.items[i];
        *piece = ranks[i].piece;
        /* A mailbox has one set of rules and one list, but each folder may have its own options. */
        bool is_of_mailbox = piece->kind == PIECE_RULES || piece->kind == PIECE_AUTOCOMPLETE;
        const char *key = piece_key(arena, piece, is_of_mailbox ? 0 : piece->folder.node_id);
        piece->is_superseded = !lookup_add(&seen, span_of_text(key));
    }
}

static const char *store_path_of(const job *job, const mailbox_source *source)
{
    return source->store_path ? source->store_path : job->file ? job->file : "";
}

static bool depends_on_codepage(const job *job, const mailbox_source *source,
                                const mailbox_content *content)
{
    return content->codepage.was_needed || (!content->is_unicode && !content->is_offline &&
                                            !is_ascii(span_of_text(store_path_of(job, source))));
}

bool mailbox_read_header(job *job, const mailbox_source *source, int asked_codepage,
                         mailbox_content *content)
{
    *content = (mailbox_content){
        .codepage = codepage_of(job, asked_codepage ? asked_codepage : DEFAULT_CODEPAGE),
        .folders = VECTOR_IN(job->arena),
        .pieces = VECTOR_IN(job->arena),
        .omissions = VECTOR_IN(job->arena)};
    job->file = arena_text_or_null(job->arena, source->name);
    if (!mailbox_has_signature(source)) {
        job_error(job, "this is not a .pst or .ost file, or its start is damaged; for a single "
                       "file of Outlook's, use `oltext decode`");
        return false;
    }
    uint8_t header[HEADER_PREFIX_SIZE];
    if (source->size < sizeof header || !source->read(source->context, 0, header, sizeof header)) {
        job_error(job, "the mailbox is cut off inside its header; copy it again");
        return false;
    }
    content->is_unicode = load_u16(header + VERSION_AT) >= FIRST_UNICODE_VERSION;
    unsigned long long stated_size =
        content->is_unicode ? load_u64(header + UNICODE_SIZE_AT) : load_u32(header + ANSI_SIZE_AT);
    if (source->size < stated_size) {
        job_warning(job, "the mailbox is cut off: it has %llu of its %llu bytes; copy it again",
                    source->size, stated_size);
        job->findings = true;
    }
    return true;
}

bool mailbox_read(job *job, const mailbox_source *source, int asked_codepage,
                  mailbox_content *content)
{
    if (!mailbox_read_header(job, source, asked_codepage, content) ||
        !mailbox_walk(job, source, content))
        return false;
    put_newest_first(job->arena, content);
    if (!asked_codepage && depends_on_codepage(job, source, content))
        job_note(job, "this mailbox has 8-bit names, which were taken as code page 1252; if they "
                      "look wrong, give the right one with --codepage, such as 1251 for Russian or "
                      "932 for Japanese");
    return true;
}

span mailbox_folder_id(job *job, const mailbox_content *content, const mailbox_folder *folder)
{
    writer id = writer_in(job->arena);
    write_u32(&id, 0);
    write_bytes(&id, content->record_key);
    write_u32(&id, folder->node_id);
    return writer_bytes(&id);
}

static bool is_full_windows_path(const char *path)
{
    return text_starts_any_case(path, "\\\\") ||
           (ascii_is_letter(*path) && text_starts_any_case(path + 1, ":\\"));
}

span mailbox_store_id(const mailbox_source *source, const mailbox_content *content)
{
    codepage codepage = content->codepage;
    job *job = codepage.job;
    const char *path = store_path_of(job, source);
    if (!is_full_windows_path(path))
        job_warning(job,
                    "the store id names the file '%s', which is no full Windows path; say where "
                    "Outlook opens it, as in --store-path C:\\Mail\\new.pst",
                    path);
    return data_file_store_id(&codepage, path, content->is_unicode);
}
