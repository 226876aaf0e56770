#include "text/syntax.h"

#include "base/source.h"
#include "text/yaml_text.h"

node *text_read(job *work, span bytes, syntax *found)
{
    span utf8;
    if (!source_to_utf8(work, bytes, &utf8) || !source_check_conflicts(work, utf8))
        return NULL;
    *found = SYNTAX_YAML;
    return yaml_read(work, utf8);
}

span text_write(job *work, syntax wanted, const node *document)
{
    writer out = writer_in(work->pool);
    if (wanted == SYNTAX_YAML)
        yaml_write(&out, document);
    return writer_finish(&out);
}
