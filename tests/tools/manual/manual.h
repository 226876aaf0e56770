/* Prints the man page and the shells' completions from the table of commands. */
#ifndef OLTEXT_TOOLS_MANUAL_H
#define OLTEXT_TOOLS_MANUAL_H

#include "cli/table.h"

#include <stdio.h>

#define GENERATED_NOTICE "Written by scripts/generate from src/cli/table.c. Do not edit."

void print_man_page(void);
void print_bash_completion(void);
void print_zsh_completion(void);
void print_powershell_completion(void);

const char *command_name_at(size_t index);

/* The words that a command's operands are chosen from; NULL when they are paths, or absent. */
name_source *operand_choices(const command *topic);

void print_names(name_source *names, const char *separator);

#endif
