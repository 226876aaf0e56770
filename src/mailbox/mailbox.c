#include "mailbox/mailbox.h"

#include "mapi/entry_id.h"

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

bool mailbox_read(job *job, const mailbox_source *source, mailbox_content *content)
{
    *content = (mailbox_content){.folders = VECTOR_IN(job->arena), .pieces = VECTOR_IN(job->arena)};
    job->file = source->name ? arena_text(job->arena, span_of_text(source->name)) : NULL;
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
    return mailbox_walk(job, source, content);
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

span mailbox_store_id(codepage *codepage, const mailbox_source *source,
                      const mailbox_content *content)
{
    job *job = codepage->job;
    const char *path = source->store_path ? source->store_path : job->file ? job->file : "";
    if (!is_full_windows_path(path))
        job_warning(job,
                    "the store id names the file '%s', which is no full Windows path; say where "
                    "Outlook opens it, as in --store-path C:\\Mail\\new.pst",
                    path);
    return data_file_store_id(codepage, path, content->is_unicode);
}
