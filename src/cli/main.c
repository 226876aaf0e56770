#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/usage.h"
#include "platform/process.h"
#include "platform/terminal.h"

static oltext_status run(const invocation *call)
{
    if (invocation_has(call, OPTION_HELP)) {
        usage_print(stdout, call->command);
        return OLTEXT_OK;
    }
    if (invocation_has(call, OPTION_VERSION)) {
        printf("oltext %s\n", oltext_version());
        return OLTEXT_OK;
    }
    if (!call->command) {
        usage_print(stderr, NULL);
        return OLTEXT_ERROR;
    }
    return call->command->run(call);
}

int main(int count, char **arguments)
{
    /* A message is then one write, and does not mingle with those of other programs. */
    static char message_buffer[BUFSIZ];
    setvbuf(stderr, message_buffer, _IOFBF, sizeof message_buffer);
    terminal_prepare();

    if (!process_arguments(&count, &arguments)) {
        report_error(NULL, "out of memory");
        return OLTEXT_ERROR;
    }
    invocation call;
    oltext_status status = invocation_parse(&call, count, arguments) ? run(&call) : OLTEXT_ERROR;
    invocation_free(&call);
    return (int)(output_flush() ? status : OLTEXT_ERROR);
}
