/* The benchmark's baseline for start-up: an empty program with the same libraries as oltext. */
#include <libxml/parser.h>
#include <yaml.h>
#include <zlib.h>

#ifdef OLTEXT_HAVE_NETTLE
#include <nettle/version.h>
#endif
#ifdef OLTEXT_HAVE_LIBPFF
#include <libpff.h>
#endif

int main(int count, char **arguments)
{
    (void)arguments;
    if (count == 1)
        return 0;
    /* This is never run. The calls keep the linker from dropping the libraries. */
    xmlInitParser();
    int sum = yaml_get_version_string()[0] + zlibVersion()[0];
#ifdef OLTEXT_HAVE_NETTLE
    sum += nettle_version_major();
#endif
#ifdef OLTEXT_HAVE_LIBPFF
    libpff_file_t *file = NULL;
    sum += libpff_file_initialize(&file, NULL);
#endif
    return sum;
}
