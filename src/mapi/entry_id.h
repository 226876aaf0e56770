/* The ids by which MAPI knows a recipient or a store, and search keys. */
#ifndef OLTEXT_MAPI_ENTRY_ID_H
#define OLTEXT_MAPI_ENTRY_ID_H

#include "base/codepage.h"

#define ONE_OFF_UNICODE 0x80000000U
/* What Outlook writes for an address that was typed in. */
#define ONE_OFF_USUAL_FLAGS(wide) ((wide) ? 0x90010000U : 0U)

/* An id that spells out its recipient, who is in no address book. */
typedef struct one_off {
    uint32_t flags;
    const char *name, *type, *email;
} one_off;

bool one_off_parse(codepage *codepage, arena *arena, span id, one_off *parsed);
/* This and the next writer return a character that the code page lacks, or 0. */
uint32_t one_off_write(codepage *codepage, writer *out, const one_off *who);

/* The distinguished name in the id of an Exchange address-book entry, or NULL. */
const char *exchange_id_parse(codepage *codepage, arena *arena, span id);
uint32_t exchange_id_write(codepage *codepage, writer *out, const char *name,
                           uint32_t display_type);

/* "SMTP:KIM@VENDOR.EXAMPLE". Only ASCII keys are taken apart; others are not search keys of this
 * kind, or their code page is unknown. */
bool search_key_parse(arena *arena, span key, const char **type, const char **email);
void search_key_write(writer *out, const char *type, const char *email);

/* How many bytes at the end of an id are uninitialised: three for a contact's. */
size_t entry_id_padding(span id);

/* What a person would call the store: the mailbox's address or alias, or the data file's name. */
const char *store_id_label(const codepage *of_document, span id);
/* The store id of the .pst at a Windows path. It is 8-bit unless `wide` is set or the code page
 * lacks one of the path's characters. */
span data_file_store_id(codepage *codepage, const char *path, bool wide);

#endif
