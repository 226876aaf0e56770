#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/usage.h"
#include "platform/process.h"
#include "platform/terminal.h"

static oltext_status run(const invocation *invocation)
{
    if (invocation_has(invocation, OPTION_HELP)) {
        usage_print(stdout, invocation->command);
        return OLTEXT_OK;
    }
    if (invocation_has(invocation, OPTION_VERSION)) {
        printf("oltext %s\n", oltext_version());
        return OLTEXT_OK;
    }
    if (!invocation->command) {
        usage_print(stderr, NULL);
        return OLTEXT_ERROR;
    }
    return invocation->command->run(invocation);
}

int main(int count, char **arguments)
{
    /* With a buffer each message is one write, and does not mingle with those of other programs. */
    static char message_buffer[BUFSIZ];
    setvbuf(stderr, message_buffer, _IOFBF, sizeof message_buffer);
    terminal_prepare();

    if (!process_arguments(&count, &arguments)) {
        report_error(NULL, "out of memory");
        return OLTEXT_ERROR;
    }
    invocation invocation;
    oltext_status status =
        invocation_parse(&invocation, count, arguments) ? run(&invocation) : OLTEXT_ERROR;
    invocation_free(&invocation);
    return (int)(output_flush() ? status : OLTEXT_ERROR);
}
