/* The benchmark's baseline for start-up: a program that only loads the three libraries. */
#include <libxml/parser.h>
#include <yaml.h>
#include <zlib.h>

int main(int count, char **arguments)
{
    (void)arguments;
    /* Never run: the calls keep the linker from dropping the libraries. */
    if (count > 1) {
        xmlInitParser();
        return yaml_get_version_string()[0] + zlibVersion()[0];
    }
    return 0;
}
