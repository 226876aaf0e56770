/* cmocka, and a job for tests to work in. */
#ifndef OLTEXT_TESTS_UNIT_H
#define OLTEXT_TESTS_UNIT_H

#include "base/job.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

typedef struct fixture {
    job job; /* first, so that a test's state is its job */
    arena arena;
} fixture;

static inline int start_job(void **state)
{
    fixture *own = calloc(1, sizeof *own);
    if (!own)
        return -1;
    arena_init(&own->arena, NULL);
    job_init(&own->job, &own->arena);
    *state = own;
    return 0;
}

static inline int end_job(void **state)
{
    fixture *own = *state;
    arena_free(&own->arena);
    free(own);
    return 0;
}

#define JOB_TEST(test) cmocka_unit_test_setup_teardown(test, start_job, end_job)

#endif
