/* Prints one of Outlook's files as YAML.
 *
 *     cc to_text.c $(pkg-config --cflags --libs oltext) -o to_text
 *     ./to_text rules.rwz
 */
#include <oltext.h>

#include <stdio.h>
#include <stdlib.h>

/* The caller frees the bytes. NULL when the file cannot be read, or is too large. */
static void *read_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    void *bytes = NULL;
    if (length >= 0 && (size_t)length <= OLTEXT_MAX_INPUT && fseek(file, 0, SEEK_SET) == 0) {
        *size = (size_t)length;
        bytes = malloc(*size + 1);
    }
    if (bytes && fread(bytes, 1, *size, file) != *size) {
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    return bytes;
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fputs("Usage: to_text FILE\n", stderr);
        return OLTEXT_ERROR;
    }
    size_t size = 0;
    void *bytes = read_file(arguments[1], &size);
    if (!bytes) {
        fprintf(stderr, "%s: cannot read this file\n", arguments[1]);
        return OLTEXT_ERROR;
    }

    oltext_input input = {bytes, size, arguments[1]};
    oltext_options options = OLTEXT_OPTIONS_INIT;
    options.syntax = OLTEXT_SYNTAX_YAML;
    oltext_result *result = oltext_decode(&input, &options);

    for (size_t i = 0; oltext_result_message(result, i); i++)
        fprintf(stderr, "%s: %s\n", input.name, oltext_result_message(result, i)->text);
    oltext_status status = oltext_result_status(result);
    const void *text = oltext_result_output(result, &size);
    if (text && (fwrite(text, 1, size, stdout) != size || fflush(stdout) != 0))
        status = OLTEXT_ERROR;

    oltext_result_free(result);
    free(bytes);
    return (int)status;
}
