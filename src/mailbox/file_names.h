/* Names for the files of one folder, made from text that may hold anything. */
#ifndef OLTEXT_MAILBOX_FILE_NAMES_H
#define OLTEXT_MAILBOX_FILE_NAMES_H

#include "base/lookup.h"

/* "KIND-LABEL", without an ending. It is valid on Windows, needs no quotes in a shell, and differs
 * in more than case from all in `taken`, which it joins. `kind` is a word of our own, and so keeps
 * the name from being a device's. `label` may be empty. */
const char *file_stem(lookup *taken, const char *kind, const char *label);

#endif
