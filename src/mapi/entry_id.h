/* Reads and writes search keys, and the entry ids that identify a recipient or a store in MAPI. */
#ifndef OLTEXT_MAPI_ENTRY_ID_H
#define OLTEXT_MAPI_ENTRY_ID_H

#include "base/codepage.h"

#define ONE_OFF_UNICODE 0x80000000U
/* What Outlook writes for an address that was typed in. */
#define ONE_OFF_USUAL_FLAGS(wide) ((wide) ? 0x90010000U : 0U)

/* A one-off id holds the name and address of a recipient who is in no address book. */
typedef struct one_off {
    uint32_t flags;
    const char *name, *type, *email;
} one_off;

bool one_off_parse(codepage *codepage, arena *arena, span id, one_off *parsed);
/* This and exchange_id_write return a character that the code page lacks, or 0 on success. */
uint32_t one_off_write(codepage *codepage, writer *out, const one_off *who);

/* The distinguished name in the id of an Exchange address-book entry, or NULL. */
const char *exchange_id_parse(codepage *codepage, arena *arena, span id);
uint32_t exchange_id_write(codepage *codepage, writer *out, const char *name,
                           uint32_t display_type);

/* A search key looks like "SMTP:KIM@VENDOR.EXAMPLE". Only ASCII keys are parsed, because any other
 * is either a different kind of key or in an unknown code page. */
bool search_key_parse(arena *arena, span key, const char **type, const char **email);
void search_key_write(writer *out, const char *type, const char *email);

/* Returns how many bytes at the end of the id are uninitialised: 3 in a contact's id, else 0. */
size_t entry_id_padding(span id);

/* Returns a readable name for a store: the mailbox's address or alias, or the data file's name. */
const char *store_id_label(const codepage *of_document, span id);
/* The store id of the .pst at a Windows path. It is 8-bit unless `wide` is set or the code page
 * lacks one of the path's characters. */
span data_file_store_id(codepage *codepage, const char *path, bool wide);

#endif
