/* The libFuzzer target that asserts "refused or exact". FUZZ_TARGET names what it feeds: a format,
 * a target of inputs.h, or yaml, xml, json or csv. If FUZZ_INEXACT names a folder, it gets the
 * first binaries that were refused only because their text would not be exact. */
#include "inputs.h"
#include "oltext.h"
#include "wrappers.h"

#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum {
    MAX_KEPT = 40
};

static void require(bool holds, const char *claim, const oltext_result *result)
{
    if (holds)
        return;
    (void)fprintf(stderr, "BROKEN: %s\n", claim);
    const oltext_message *message;
    for (size_t i = 0; result && (message = oltext_result_message(result, i)); i++)
        if (message->severity == OLTEXT_SEVERITY_ERROR)
            (void)fprintf(stderr, "  said: %s\n", message->text);
    abort();
}

static bool has_error(const oltext_result *result, const char *start)
{
    const oltext_message *message;
    for (size_t i = 0; (message = oltext_result_message(result, i)); i++)
        if (message->severity == OLTEXT_SEVERITY_ERROR && message->text[0] &&
            span_starts_with(span_of_text(message->text), span_of_text(start)))
            return true;
    return false;
}

static bool is_accepted(const oltext_result *result)
{
    size_t size;
    bool refused = oltext_result_status(result) == OLTEXT_ERROR;
    bool has_output = oltext_result_output(result, &size) || size || oltext_result_file(result, 0);
    require(refused == has_error(result, ""), "a refusal, and only that, has an error", result);
    require(refused != has_output, "a refusal, and only that, has no output", result);
    return !refused;
}

static oltext_input output_of(const oltext_result *result)
{
    oltext_input output = {0};
    output.data = oltext_result_output(result, &output.size);
    return output;
}

static oltext_input file_of(const oltext_result *result, const char *name)
{
    const oltext_file *file;
    for (size_t i = 0; (file = oltext_result_file(result, i)); i++)
        if (text_equal(file->name, name))
            return (oltext_input){file->data, file->size};
    return (oltext_input){0};
}

static const char *read_asset(void *decoded, const char *name, oltext_input *content)
{
    *content = file_of(decoded, name);
    return content->data ? NULL : "decode gave no such file";
}

static bool same(oltext_input a, oltext_input b)
{
    return span_equal(span_of(a.data, a.size), span_of(b.data, b.size));
}

/* The options vary with the input alone, so that a finding can be replayed. */
static oltext_options options_for(oltext_input input, const char *format_name)
{
    static const oltext_syntax syntaxes[] = {OLTEXT_SYNTAX_YAML, OLTEXT_SYNTAX_XML,
                                             OLTEXT_SYNTAX_JSON};
    static const int codepages[] = {0, 0, 0, 1251, 932};
    static const oltext_assets write_only = {0};
    uLong choice = crc32(0, input.data, (uInt)input.size);
    oltext_options options = OLTEXT_OPTIONS_INIT;
    options.from = format_name;
    options.syntax = syntaxes[choice % COUNT_OF(syntaxes)];
    options.codepage = codepages[choice % COUNT_OF(codepages)];
    options.assets = choice % 4 == 0 ? &write_only : NULL;
    return options;
}

static void keep_inexact(oltext_input binary, const char *format_name)
{
    static int kept;
    const char *folder = getenv("FUZZ_INEXACT");
    char path[4096];
    if (!folder || kept == MAX_KEPT)
        return;
    (void)snprintf(path, sizeof path, "%s/inexact-%d.%s", folder, ++kept, format_name);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(binary.data, 1, binary.size, file) == binary.size && !fclose(file),
            "FUZZ_INEXACT is a folder that can be written", NULL);
}

static void check_binary(oltext_input binary, oltext_options options, bool is_ours)
{
    oltext_result *decoded = oltext_decode(&binary, &options);
    if (is_accepted(decoded)) {
        oltext_input text = output_of(decoded);
        oltext_assets assets = {read_asset, decoded};
        oltext_options back = OLTEXT_OPTIONS_INIT;
        back.strings = options.strings ? &(oltext_input){0} : NULL;
        back.assets = options.assets ? &assets : NULL;
        back.key = options.key;
        oltext_result *encoded = oltext_encode(&text, &back);
        require(is_accepted(encoded), "what decode wrote can be encoded", encoded);
        require(same(output_of(encoded), binary), "the bytes come back", encoded);
        require(!options.strings || same(file_of(encoded, OLTEXT_STRINGS_FILE), *options.strings),
                "the strings come back", NULL);
        oltext_result_free(encoded);
    } else {
        require(!has_error(decoded, "would not encode"), "the text says what the tree does",
                decoded);
        require(!is_ours, "what encode wrote can be decoded", decoded);
        if (has_error(decoded, "the text cannot hold this file exactly"))
            keep_inexact(binary, options.from);
    }
    oltext_result_free(decoded);
}

/* What is salvaged cannot be compared with the input, but it must be text that encodes. */
static void check_salvage(oltext_input binary)
{
    oltext_options options = options_for(binary, NULL);
    options.assets = NULL;
    options.salvage = true;
    oltext_result *decoded = oltext_decode(&binary, &options);
    require(!has_error(decoded, "would not encode"), "what was salvaged reads back", decoded);
    if (is_accepted(decoded)) {
        oltext_input text = output_of(decoded);
        oltext_result *encoded = oltext_encode(&text, NULL);
        require(is_accepted(encoded), "what was salvaged can be encoded", encoded);
        require(oltext_result_status(decoded) == OLTEXT_FINDINGS ||
                    same(output_of(encoded), binary),
                "a loss is a finding", NULL);
        oltext_result_free(encoded);
    }
    oltext_result_free(decoded);
}

static void check_text(oltext_input text)
{
    oltext_result *encoded = oltext_encode(&text, NULL);
    if (is_accepted(encoded)) {
        oltext_input binary = output_of(encoded);
        check_binary(binary, options_for(binary, oltext_result_summary(encoded)->format), true);
    }
    oltext_result_free(encoded);
}

static void check_view(span input)
{
    span mark = LITERAL(STRINGS_MARK);
    size_t at = 0;
    while (at < input.size && !span_starts_with(span_from(input, at), mark))
        at++;
    oltext_input view = {input.data, at};
    oltext_input strings = {0};
    oltext_options options = options_for(view, "view");
    if (at < input.size) {
        strings = (oltext_input){input.data + at + mark.size, input.size - at - mark.size};
        options.strings = &strings;
    }
    check_binary(view, options, false);
}

static void check_wrapped(span inside, bool is_encrypted)
{
    arena arena;
    jmp_buf on_exhaustion;
    job job;
    arena_init(&arena, &on_exhaustion);
    if (setjmp(on_exhaustion))
        abort();
    job_init(&job, &arena);
    span key_bytes = NO_BYTES;
    span bytes =
        wrap_in_blocks(&job, is_encrypted ? wrap_in_container(&job, inside, &key_bytes) : inside);
    oltext_input binary = {bytes.data, bytes.size};
    oltext_input key = {key_bytes.data, key_bytes.size};
    oltext_options options = options_for(binary, "rpmsg");
    options.key = is_encrypted ? &key : NULL;
    check_binary(binary, options, false);
    arena_free(&arena);
}

static bool is_format(const char *name)
{
    for (size_t i = 0; oltext_format_name(i); i++)
        if (text_equal(oltext_format_name(i), name))
            return true;
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = getenv("FUZZ_TARGET");
    oltext_input input = {data, size};
    if (!target)
        require(false, "FUZZ_TARGET is set", NULL);
    else if (text_equal(target, "view"))
        check_view(span_of(data, size));
    else if (text_equal(target, UNPACKED_TARGET) || text_equal(target, DECRYPTED_TARGET))
        check_wrapped(span_of(data, size), text_equal(target, DECRYPTED_TARGET));
    else if (text_equal(target, SALVAGE_TARGET))
        check_salvage(input);
    else if (text_equal(target, MAIL_TARGET))
        check_mail(span_of(data, size));
    else if (is_format(target))
        check_binary(input, options_for(input, target), false);
    else /* the content picks the reader, so the text targets differ in their seeds */
        check_text(input);
    return 0;
}
