/* Takes the place of walk.c in a build without libpff. */
#include "mailbox/mailbox.h"

bool mailbox_walk(job *job, const mailbox_source *source, mailbox_content *content)
{
    (void)source;
    (void)content;
    job_error(job, "this build cannot read a .pst or .ost, as it was made without libpff; install "
                   "libpff-dev and libbfio-dev, and build again with -Dmailbox=enabled");
    return false;
}
