#include "api/settings.h"

#include "formats/message/message.h"
#include "ops/combine.h"

loaded settings_of(const loaded *input)
{
    loaded settings = *input;
    EACH (part, input->format == &message_format ? input->document : NULL) {
        const format *format = message_payload_format(part->key);
        if (format && format_has_items(format) && part->kind == NODE_MAP) {
            settings.format = format;
            settings.document = part;
            break;
        }
    }
    return settings;
}

loaded settings_alone(call *call, const loaded *input)
{
    loaded settings = settings_of(input);
    if (settings.format == input->format)
        return settings;
    const node *codepage = map_get(input->document, "codepage");
    if (codepage && shape_find_field(settings.format->shape, "codepage") &&
        !map_get(settings.document, "codepage"))
        map_put(settings.document, "codepage", node_copy(call->job.arena, codepage));
    shape_conform(&call->job, settings.document, settings.format->shape);
    return settings;
}
