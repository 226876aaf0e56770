#include "text/syntax.h"

#include "base/source.h"
#include "base/xml.h"
#include "text/json_text.h"
#include "text/yaml_text.h"

syntax text_detect(span utf8)
{
    return xml_root_name(utf8).size ? SYNTAX_XML : json_detect(utf8) ? SYNTAX_JSON : SYNTAX_YAML;
}

node *text_read(job *job, span utf8, syntax written_in, shape_source *shape_for,
                const void *context)
{
    if (!source_check_conflicts(job, utf8))
        return NULL;
    if (written_in == SYNTAX_XML)
        return xml_read(job, utf8, shape_for, context);
    return (written_in == SYNTAX_JSON ? json_read : yaml_read)(job, utf8);
}

void text_write(writer *out, syntax wanted, const node *document, const shape *shape)
{
    if (wanted == SYNTAX_XML)
        xml_write(out, document, shape);
    else
        (wanted == SYNTAX_JSON ? json_write : yaml_write)(out, document);
}
