/* The folder that --assets names. */
#ifndef OLTEXT_CLI_ASSETS_FOLDER_H
#define OLTEXT_CLI_ASSETS_FOLDER_H

#include "oltext.h"

/* For oltext_options.assets. There is one such folder in a run. */
const oltext_assets *assets_in_folder(const char *folder);

/* Writes a result's further files. Reports its own failure and returns false. */
bool assets_write(const char *folder, const oltext_result *result);

#endif
