/* A format's reference page, from the tables that drive its codec. */
#include "api/call.h"
#include "tree/shape_walk.h"

static void describe_value(writer *out, const named_shape_vector *named, const shape *shape)
{
    static const char *const scalars[] = {
        [SHAPE_TEXT] = "text", [SHAPE_INTEGER] = "number", [SHAPE_BOOLEAN] = "`true`, `false`",
        [SHAPE_HEX] = "hex",   [SHAPE_BASE64] = "base64",  [SHAPE_GUID] = "GUID",
        [SHAPE_DATE] = "date", [SHAPE_TIME] = "time",      [SHAPE_VALUE] = "value"};
    if (!shape) {
        write_text(out, "none");
    } else if (shape->kind == SHAPE_WORD) {
        for (const word *known = shape->words; known->text; known++)
            write_printf(out, "%s`%s`", known == shape->words ? "" : ", ", known->text);
    } else if (shape->item) {
        write_text(out, shape->kind == SHAPE_LIST ? "list of " : "table of ");
        describe_value(out, named, shape->item);
    } else if (shape->fields) {
        const char *name = shape_collected_name(named, shape);
        write_printf(out, "[%s](#%s)", name, name);
    } else {
        write_text(out, scalars[shape->kind]);
    }
}

static void write_reference(call *call)
{
    const format *format = described_format(call);
    if (!format)
        return;
    writer out = writer_in(call->job.arena);
    named_shape_vector named = shape_collect(call->job.arena, format->shape);
    write_printf(&out,
                 "# Reference: `format: %s`\n\n%s\n\nThis page is generated from the code by "
                 "`scripts/generate`. [The text](../text.md) explains the kinds of value.\n\n",
                 format->name, format->help);
    for (size_t i = 0; i < named.count; i++) {
        const named_shape *next = &named.items[i];
        write_printf(&out, "## %s\n\n%s| Key | Value | Meaning |\n|---|---|---|\n", next->name,
                     next->shape->kind == SHAPE_CHOICE ? "One of these.\n\n" : "");
        for (const field *field = NULL; (field = shape_next_field(next->shape, field));) {
            write_printf(&out, "| `%s`%s | ", field->key, field->required ? " (required)" : "");
            describe_value(&out, &named, field->shape);
            write_printf(&out, " | %s |\n", field->help);
        }
        write_char(&out, '\n');
    }
    if (format->describe)
        format->describe(&out);
    else
        out.size--;
    call->output = writer_finish(&out);
}

oltext_result *oltext_reference(const char *format_name)
{
    return call_run(write_reference, &(oltext_input){.name = format_name ? format_name : ""}, 1,
                    NULL);
}
