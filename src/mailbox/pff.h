/* Opens a mailbox_source with libpff, and reads properties into the job's arena. */
#ifndef OLTEXT_MAILBOX_PFF_H
#define OLTEXT_MAILBOX_PFF_H

#include "mailbox/stored_mail.h"

#include <libbfio.h>
#include <libpff.h>

typedef struct pff_file {
    job *job;
    const mailbox_source *source;
    codepage *codepage; /* of 8-bit text */
    unsigned long long at, bytes_read;
    size_t folders_read;
    bool is_open, is_unicode, saw_bad_checksum;
    bool unreadable; /* set when a property is there but cannot be read */
    libbfio_handle_t *handle;
    libpff_file_t *file;
    /* The open item at each depth is kept here, so that pff_close can free it even when running out
     * of memory aborts the walk. */
    libpff_item_t *items[MAX_DEPTH + 2];
    libpff_item_t *part; /* the same for a message's recipients or attachment */
} pff_file;

#define PFF_CANNOT_OPEN                                                                            \
    "the mailbox's header or index cannot be read; close Outlook and copy the file again, or "     \
    "repair a copy with Outlook's scanpst.exe"

/* Returns NULL after an error. */
pff_file *pff_open(job *job, const mailbox_source *source, mailbox_content *content);
void pff_close(pff_file *in);
void pff_show_progress(const pff_file *in);

/* These return an empty value if the property is absent or cannot be read. */
span pff_bytes(pff_file *in, libpff_item_t *item, uint32_t property);
const char *pff_text(pff_file *in, libpff_item_t *item, uint32_t property);
/* Returns false if the value cannot be read. */
bool pff_entry_value(arena *arena, libpff_record_entry_t *entry, uint32_t *type, span *value);

typedef struct folder_visitor {
    /* The folder is open as `items[depth]`. Returns false to end the walk. */
    bool (*visit)(void *context, size_t depth, const mailbox_folder *folder);
    void *context;
} folder_visitor;

/* Goes through all folders, each before its children. It collects their settings if `visitor` is
 * NULL. Returns false after an error. */
bool pff_walk(pff_file *in, mailbox_content *content, const folder_visitor *visitor);

named_ids pff_named_ids(pff_file *in);
/* Returns false if the message is damaged. */
bool pff_read_message(pff_file *in, libpff_item_t *item, const named_ids *names,
                      stored_message *message);

#endif
