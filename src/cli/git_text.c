#include "cli/git_text.h"

#include "cli/buffer.h"
#include "cli/output.h"

#include <stdint.h>
#include <stdlib.h>

/* This is FNV-1a, which any change of one byte is sure to change. */
static uint64_t checksum(const oltext_input *file)
{
    uint64_t sum = 0xCBF29CE484222325U;
    for (size_t i = 0; i < file->size; i++)
        sum = (sum ^ ((const uint8_t *)file->data)[i]) * 0x100000001B3U;
    return sum;
}

static bool has_failed(const oltext_result *result)
{
    return oltext_result_status(result) == OLTEXT_ERROR;
}

/* Messages become comments, since on standard error git would repeat them for every revision.
 * Returns whether there was any. */
static bool add_complaints(buffer *text, const oltext_result *result)
{
    size_t start = text->size;
    const oltext_message *message;
    for (size_t i = 0; (message = oltext_result_message(result, i)); i++) {
        if (message->severity == OLTEXT_SEVERITY_NOTE)
            continue;
        size_t line = text->size;
        buffer_printf(text, "# %s\n", message->text);
        for (size_t at = line; !text->failed && at + 1 < text->size; at++)
            if ((unsigned char)text->text[at] < ' ')
                text->text[at] = '?';
    }
    return text->size > start;
}

static void add_output(buffer *text, const oltext_result *result)
{
    size_t size = 0;
    const void *bytes = oltext_result_output(result, &size);
    buffer_add(text, bytes, size);
}

static void add_checksum(buffer *text, const oltext_input *file)
{
    uint64_t sum = checksum(file);
    buffer_printf(text, "# checksum of the whole file: %08lx%08lx\n", (unsigned long)(sum >> 32),
                  (unsigned long)(sum & UINT32_MAX));
}

/* Shows what is whole, so that the difference from a sound revision is what was lost. */
static void add_salvaged(buffer *text, const oltext_input *file, oltext_options options)
{
    options.salvage = true;
    oltext_result *result = oltext_decode(file, &options);
    if (!has_failed(result)) {
        add_complaints(text, result);
        add_output(text, result);
    }
    oltext_result_free(result);
}

/* The clean text hides the bytes that decoding complains of. A checksum stands for them, so that
 * two such revisions never look alike. */
static void add_revision(buffer *text, const oltext_input *file, oltext_options options)
{
    options.clean = true;
    oltext_result *result = oltext_decode(file, &options);
    if (has_failed(result)) {
        /* The whole text may be sound, though the clean one is not. */
        oltext_result_free(result);
        options.clean = false;
        result = oltext_decode(file, &options);
        options.clean = true;
    }
    if (has_failed(result))
        buffer_printf(text, "# oltext cannot read these %zu bytes\n", file->size);
    /* Only YAML has such comments. */
    bool has_comments = has_failed(result) || oltext_result_syntax(result) == OLTEXT_SYNTAX_YAML;
    if (has_comments && add_complaints(text, result))
        add_checksum(text, file);
    if (has_failed(result))
        add_salvaged(text, file, options);
    else
        add_output(text, result);
    oltext_result_free(result);
}

oltext_status git_text_write(const invocation *invocation, const oltext_options *options)
{
    input_file file;
    file_error error = input_read(&file, invocation->operands[0]);
    if (error) {
        input_report_error(&file, error);
        return OLTEXT_ERROR;
    }
    buffer text = {0};
    add_revision(&text, &file.input, *options);
    replacement output = {{text.text, text.size, invocation_value(invocation, OPTION_OUTPUT)},
                          CONTENT_TEXT};
    bool is_written = buffer_is_whole(&text) && output_deliver(&output, &file);
    free(text.text);
    input_free(&file);
    return is_written ? OLTEXT_OK : OLTEXT_ERROR;
}
