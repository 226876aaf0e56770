/* A stretch of a job whose memory is freed at its end. In between, the job's arena is a new one, so
 * any code can run there unchanged. Messages survive; all else must be copied to `outer`. */
#ifndef OLTEXT_BASE_WORKSPACE_H
#define OLTEXT_BASE_WORKSPACE_H

#include "base/job.h"

typedef struct workspace {
    job *job;
    arena *outer;
    const char *file;
    size_t first_message;
    struct open_codepage *open_codepages;
    struct mail_memory *mail_memory;
} workspace;

workspace workspace_open(job *job);
void workspace_close(const workspace *workspace);

#endif
