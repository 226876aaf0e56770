/* The benchmark's baseline: libyaml reads a file, and nothing is done with it. */
#include <yaml.h>

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    yaml_parser_t parser;
    if (!file || !yaml_parser_initialize(&parser))
        return 2;
    yaml_parser_set_input_file(&parser, file);
    yaml_event_type_t type = YAML_NO_EVENT;
    for (yaml_event_t event; type != YAML_STREAM_END_EVENT && yaml_parser_parse(&parser, &event);) {
        type = event.type;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return fclose(file) == 0 && type == YAML_STREAM_END_EVENT ? 0 : 2;
}
