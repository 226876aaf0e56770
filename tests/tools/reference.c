/* For scripts/generate: prints the reference page of a format, or with no argument their names. */
#include "oltext.h"

#include <stdio.h>

static oltext_status print_names(void)
{
    for (size_t i = 0; oltext_schema_name(i); i++)
        puts(oltext_schema_name(i));
    return OLTEXT_OK;
}

static oltext_status print_page(const char *format)
{
    oltext_result *result = oltext_reference(format);
    for (size_t i = 0; oltext_result_message(result, i); i++)
        fprintf(stderr, "reference: %s\n", oltext_result_message(result, i)->text);
    size_t size = 0;
    const void *page = oltext_result_output(result, &size);
    if (page)
        fwrite(page, 1, size, stdout);
    oltext_status status = oltext_result_status(result);
    oltext_result_free(result);
    return status;
}

int main(int count, char **arguments)
{
    oltext_status status = count > 1 ? print_page(arguments[1]) : print_names();
    return (int)(fflush(stdout) != 0 || ferror(stdout) ? OLTEXT_ERROR : status);
}
