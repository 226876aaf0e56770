/* The steps that commands with one output share: read, convert, report and write. */
#ifndef OLTEXT_CLI_CONVERT_H
#define OLTEXT_CLI_CONVERT_H

#include "cli/arguments.h"

typedef oltext_result *conversion(const oltext_input *input, const oltext_options *options);

/* Reads the first operand, converts it, prints the messages and writes where -o says. */
oltext_status convert_file(const invocation *invocation, conversion *convert,
                           const oltext_options *options);

typedef oltext_result *joint_conversion(const oltext_input *inputs, size_t count,
                                        const oltext_options *options);

/* The same for a command that reads all its operands. */
oltext_status convert_files(const invocation *invocation, joint_conversion *convert,
                            const oltext_options *options);

#endif
