/* How the fuzzer's inputs are laid out, for the harness and for the program that makes seeds. */
#ifndef OLTEXT_TESTS_FUZZ_INPUTS_H
#define OLTEXT_TESTS_FUZZ_INPUTS_H

/* In an input of the target `view`, the view's strings follow this. */
#define STRINGS_MARK "<strings>"

/* Its inputs are containers, which the harness packs, as a changed zlib stream rarely unpacks. */
#define UNPACKED_TARGET "rpmsg-unpacked"

#endif
