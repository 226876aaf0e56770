/* Reads the folders of a .pst or .ost, and the settings that are hidden in them. */
#ifndef OLTEXT_MAILBOX_MAILBOX_H
#define OLTEXT_MAILBOX_MAILBOX_H

#include "base/codepage.h"

/* A file of any size, which is read only where needed. The members are those of oltext_mailbox. */
typedef struct mailbox_source {
    unsigned long long size;
    bool (*read)(void *context, unsigned long long offset, void *bytes, size_t size);
    void (*progress)(void *context, unsigned long long bytes_read, size_t folders);
    void *context;
    const char *name, *store_path;
} mailbox_source;

typedef enum piece_kind {
    PIECE_RULES,
    PIECE_AUTOCOMPLETE,
    PIECE_DICTIONARY,
    PIECE_XML,
    PIECE_BINARY, /* a configuration stream in an application's private format */
    PIECE_VIEW,
    PIECE_XML_VIEW, /* as Outlook itself keeps a view */
    PIECE_FOLDER_FLAGS
} piece_kind;

typedef struct mailbox_folder {
    const char *name;
    const char *path; /* as Outlook gives it: \\Store\Inbox\Invoices */
    uint32_t node_id;
    bool takes_mail; /* a user sees it, and it is no search folder */
    bool is_bin;     /* the store's Deleted Items or its folder for junk, whatever its name */
    bool is_in_bin;  /* it is a bin, or lies in one */
} mailbox_folder;

typedef struct mailbox_piece {
    piece_kind kind;
    mailbox_folder folder;
    const char *label; /* which configuration or view; otherwise empty */
    span bytes;
    span strings;       /* of a view */
    uint64_t saved;     /* the FILETIME of its message, or 0 */
    bool is_superseded; /* an earlier piece is another copy of the same setting */
} mailbox_piece;

/* A hidden message from which no piece was taken. */
typedef struct mailbox_omission {
    const char *class_name;
    const char *provider; /* of a server rule; otherwise empty */
    const char *name;     /* may be empty */
} mailbox_omission;

typedef struct mailbox_content {
    bool is_offline; /* an .ost */
    bool is_unicode;
    codepage codepage;              /* of its 8-bit text */
    span record_key;                /* empty when it cannot be read */
    VECTOR(mailbox_folder) folders; /* each before its children */
    VECTOR(mailbox_piece) pieces;   /* by kind; of those with one label, the newest comes first */
    VECTOR(mailbox_omission) omissions;
} mailbox_content;

bool mailbox_has_signature(const mailbox_source *source);

/* Fills in `content`, and makes the mailbox the file that the job's diagnostics name. Damage that
 * can be skipped gives a warning and sets `job->findings`. `asked_codepage` is 0 if the user gave
 * none. Returns false after an error. */
bool mailbox_read(job *job, const mailbox_source *source, int asked_codepage,
                  mailbox_content *content);

/* Gives a note for each kind of setting that the mailbox has, and that is in no piece. */
void mailbox_note_omissions(job *job, const mailbox_content *content);

/* The first part of mailbox_read, and the part that needs libpff. */
bool mailbox_read_header(job *job, const mailbox_source *source, int asked_codepage,
                         mailbox_content *content);
bool mailbox_walk(job *job, const mailbox_source *source, mailbox_content *content);

/* These return the entry ids by which Outlook refers to a folder and to its store. Use them only
 * for a .pst whose record key is known. */
span mailbox_folder_id(job *job, const mailbox_content *content, const mailbox_folder *folder);
span mailbox_store_id(const mailbox_source *source, const mailbox_content *content);

#endif
