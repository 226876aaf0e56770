/* Takes the place of the walks in a build without libpff. */
#include "mailbox/stored_mail.h"

static void report_lack(job *job)
{
    job_error(job, "this build cannot read a .pst or .ost, as it was made without libpff; install "
                   "libpff-dev and libbfio-dev, and build again with -Dmailbox=enabled");
}

bool mailbox_walk(job *job, const mailbox_source *source, mailbox_content *content)
{
    (void)source;
    (void)content;
    report_lack(job);
    return false;
}

void mailbox_visit_mail(job *job, const mailbox_source *source, const stored_mail_visitor *visitor)
{
    (void)source;
    (void)visitor;
    report_lack(job);
}
