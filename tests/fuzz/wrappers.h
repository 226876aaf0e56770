/* Puts the outer layers of an rpmsg file around an input, so that the fuzzer reaches the inner
 * ones. */
#ifndef OLTEXT_TESTS_FUZZ_WRAPPERS_H
#define OLTEXT_TESTS_FUZZ_WRAPPERS_H

#include "base/job.h"

span wrap_in_blocks(job *job, span container);
/* Encrypts with a key that it puts in `key`. What follows the last whole sector is padding. */
span wrap_in_container(job *job, span content, span *key);

#endif
