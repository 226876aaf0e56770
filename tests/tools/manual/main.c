#include "manual.h"

#include <string.h>

static const struct {
    const char *name;
    void (*print)(void);
} outputs[] = {
    {"man", print_man_page},
    {"bash", print_bash_completion},
    {"zsh", print_zsh_completion},
    {"powershell", print_powershell_completion},
};

int main(int count, char **arguments)
{
    for (size_t i = 0; count == 2 && i < sizeof outputs / sizeof *outputs; i++) {
        if (strcmp(arguments[1], outputs[i].name) == 0) {
            outputs[i].print();
            return fflush(stdout) == 0 ? 0 : 2;
        }
    }
    fputs("Usage: manual man|bash|zsh|powershell\n", stderr);
    return 2;
}
