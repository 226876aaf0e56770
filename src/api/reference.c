/* A format's reference page, from the tables that drive its codec. */
#include "api/call.h"
#include "tree/shape_walk.h"

static void describe_value(writer *out, const writer *named, const shape *form)
{
    static const char *const scalars[] = {
        [SHAPE_TEXT] = "text", [SHAPE_INTEGER] = "number", [SHAPE_BOOLEAN] = "`true`, `false`",
        [SHAPE_HEX] = "hex",   [SHAPE_BASE64] = "base64",  [SHAPE_GUID] = "GUID",
        [SHAPE_DATE] = "date", [SHAPE_TIME] = "time",      [SHAPE_VALUE] = "value"};
    if (!form) {
        write_text(out, "none");
    } else if (form->kind == SHAPE_WORD) {
        for (const word *known = form->words; known->text; known++)
            write_printf(out, "%s`%s`", known == form->words ? "" : ", ", known->text);
    } else if (form->item) {
        write_text(out, form->kind == SHAPE_LIST ? "list of " : "table of ");
        describe_value(out, named, form->item);
    } else if (form->fields) {
        const char *name = shape_collected_name(named, form);
        write_printf(out, "[%s](#%s)", name, name);
    } else {
        write_text(out, scalars[form->kind]);
    }
}

static void write_reference(call *state)
{
    const format *kind = format_named(state->options.from);
    writer out = writer_in(state->work.pool);
    writer named = shape_collect(state->work.pool, kind->shape);
    write_printf(&out,
                 "# Reference: `format: %s`\n\n%s\n\nThis page is generated from the code by "
                 "`scripts/generate`. [The text](../text.md) explains the kinds of value.\n\n",
                 kind->name, kind->help);
    for (size_t i = 0; i < ITEM_COUNT(&named, named_shape); i++) {
        const named_shape *next = &ITEMS(&named, named_shape)[i];
        write_printf(&out, "## %s\n\n%s| Key | Value | Meaning |\n|---|---|---|\n", next->name,
                     next->form->kind == SHAPE_CHOICE ? "One of these.\n\n" : "");
        for (const field *key = NULL; (key = shape_next_field(next->form, key));) {
            write_printf(&out, "| `%s`%s | ", key->key, key->required ? " (required)" : "");
            describe_value(&out, &named, key->shape);
            write_printf(&out, " | %s |\n", key->help);
        }
        write_char(&out, '\n');
    }
    if (kind->describe)
        kind->describe(&out);
    else
        out.size--;
    state->output = writer_finish(&out);
}

oltext_result *oltext_reference(const char *format_name)
{
    oltext_options options = OLTEXT_OPTIONS_INIT;
    options.from = format_name ? format_name : "";
    return call_run(write_reference, NULL, 0, &options);
}
