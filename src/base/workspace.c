#include "base/workspace.h"

workspace workspace_open(job *job)
{
    workspace opened = {
        job, job->arena, job->file, job->diagnostics.count, job->open_codepages, job->mail_memory};
    job->arena = job_scratch(job);
    return opened;
}

/* Messages about one file share the pointer to its name, and so must their copies. */
typedef struct file_name {
    const char *inner, *kept;
} file_name;

static const char *keep_name(const workspace *workspace, file_name *last, const char *name)
{
    if (!name || name == workspace->file)
        return name;
    if (name != last->inner)
        *last = (file_name){name, arena_text(workspace->outer, span_of_text(name))};
    return last->kept;
}

void workspace_close(const workspace *workspace)
{
    job *job = workspace->job;
    file_name last = {0};
    for (size_t i = workspace->first_message; i < job->diagnostics.count; i++) {
        diagnostic *message = &job->diagnostics.items[i];
        message->text = arena_text(workspace->outer, span_of_text(message->text));
        message->file = keep_name(workspace, &last, message->file);
    }
    job->file = keep_name(workspace, &last, job->file);
    job->open_codepages = workspace->open_codepages;
    job->mail_memory = workspace->mail_memory;
    arena_free(job->arena);
    job->arena = workspace->outer;
}
