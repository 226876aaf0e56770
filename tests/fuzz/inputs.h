/* How the fuzzer's inputs are laid out, for the harness and for the program that makes seeds. */
#ifndef OLTEXT_TESTS_FUZZ_INPUTS_H
#define OLTEXT_TESTS_FUZZ_INPUTS_H

#include "base/span.h"

/* In an input of the target `view`, the view's strings follow this. */
#define STRINGS_MARK "<strings>"

/* Its inputs are containers, which the harness packs, as a changed zlib stream rarely unpacks. */
#define UNPACKED_TARGET "rpmsg-unpacked"

/* Its inputs are a protected message's content and padding, which the harness encrypts and packs.
 */
#define DECRYPTED_TARGET "rpmsg-decrypted"

/* Its inputs are rules or autocomplete lists, for `decode --salvage`. */
#define SALVAGE_TARGET "salvage"

/* Its inputs are an .eml, an mbox, a .msg, or the RTF of a body. */
#define MAIL_TARGET "mail"

void check_mail(span input);

#endif
