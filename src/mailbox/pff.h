/* Opens a mailbox_source with libpff, and reads properties into the job's arena. */
#ifndef OLTEXT_MAILBOX_PFF_H
#define OLTEXT_MAILBOX_PFF_H

#include "mailbox/mailbox.h"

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
} pff_file;

/* Returns NULL if libpff cannot open the file. */
pff_file *pff_open(job *job, const mailbox_source *source, mailbox_content *content);
void pff_close(pff_file *in);
void pff_show_progress(const pff_file *in);

/* These return an empty value if the property is absent or cannot be read. */
span pff_bytes(pff_file *in, libpff_item_t *item, uint32_t property);
const char *pff_text(pff_file *in, libpff_item_t *item, uint32_t property);

#endif
