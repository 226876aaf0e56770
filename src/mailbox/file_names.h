/* Names for the files of one folder, made from text that may hold anything. */
#ifndef OLTEXT_MAILBOX_FILE_NAMES_H
#define OLTEXT_MAILBOX_FILE_NAMES_H

#include "base/lookup.h"

/* Returns a file name "KIND-LABEL" without an extension, and adds it to `taken`. The name is valid
 * on Windows, needs no quotes in a shell, and differs from all others in `taken` even when case is
 * ignored. `kind` must be a fixed word, not user input, so that the name is never a device name
 * such as CON. `label` may be empty. */
const char *file_stem(lookup *taken, const char *kind, const char *label);

#endif
