#include "manual.h"

static void print_entry(const char *key, name_source *names)
{
    printf("            '%s' = @(", key);
    for (size_t i = 0; names && names(i); i++)
        printf("%s'%s'", i ? ", " : "", names(i));
    puts(")");
}

static void print_command(const command *topic)
{
    printf("        '%s' = @{\n            'options' = @(", topic->name);
    for (const option_id *id = topic->options; *id; id++)
        printf("'%s', ", option_of(*id)->name);
    printf("'%s')\n", option_of(OPTION_HELP)->name);
    print_entry("operands", operand_choices(topic));
    for (const option_id *id = topic->options; *id; id++) {
        const option *spec = option_of(*id);
        if (spec->value)
            print_entry(spec->name, spec->choices);
        if (spec->value && spec->short_name)
            print_entry(spec->short_name, spec->choices);
    }
    puts("        }");
}

void print_powershell_completion(void)
{
    puts("# " GENERATED_NOTICE "\n\n"
         "# Where this offers nothing, PowerShell completes a path.\n"
         "Register-ArgumentCompleter -Native -CommandName oltext, oltext.exe -ScriptBlock {\n"
         "    param($current, $line, $cursor)\n\n"
         "    $commands = @{\n"
         "        '' = @{");
    printf("            'options' = @('%s', '%s')\n", option_of(OPTION_HELP)->name,
           option_of(OPTION_VERSION)->name);
    print_entry("operands", command_name_at);
    puts("        }");
    for (size_t i = 0; command_at(i); i++)
        print_command(command_at(i));
    puts("    }\n\n"
         "    $before = @($line.CommandElements |\n"
         "        Where-Object { $_.Extent.EndOffset -lt $cursor } |\n"
         "        ForEach-Object { $_.Extent.Text })\n"
         "    $name = if ($before.Count -gt 1) { $before[1] } else { '' }\n"
         "    $command = $commands[$name]\n"
         "    if (-not $command) { return }\n\n"
         "    $previous = [string]$before[-1]\n"
         "    $key = 'operands'\n"
         "    if ($current.StartsWith('-')) { $key = 'options' }\n"
         "    if ($previous.StartsWith('-') -and $command.ContainsKey($previous)) {\n"
         "        $key = $previous\n"
         "    }\n"
         "    $command[$key] | Where-Object { $_.StartsWith($current, 'OrdinalIgnoreCase') } | "
         "ForEach-Object {\n"
         "        [System.Management.Automation.CompletionResult]::new($_)\n"
         "    }\n"
         "}");
}
