/* The report for scripts. It is written a message at a time. */
#ifndef OLTEXT_OPS_TEST_JSON_REPORT_H
#define OLTEXT_OPS_TEST_JSON_REPORT_H

#include "ops/test/trial.h"

/* `failures` is as for trial_report. */
void json_report_message(trial *trial, const tried *tried, const node *failures);
void json_report_end(trial *trial);

#endif
