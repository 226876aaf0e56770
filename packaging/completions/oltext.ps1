# Written by scripts/generate from src/cli/table.c. Do not edit.

# Where this offers nothing, PowerShell completes a path.
Register-ArgumentCompleter -Native -CommandName oltext, oltext.exe -ScriptBlock {
    param($current, $line, $cursor)

    $commands = @{
        '' = @{
            'options' = @('--help', '--version')
            'operands' = @('decode', 'encode', 'verify', 'info', 'edit', 'check', 'test', 'tidy', 'migrate', 'extract', 'diff', 'merge', 'combine', 'git-setup', 'schema', 'help')
        }
        'decode' = @{
            'options' = @('--output', '--to', '--clean', '--salvage', '--assets', '--from', '--codepage', '--strings', '--git', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--to' = @('yaml', 'xml', 'json', 'csv')
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--strings' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'encode' = @{
            'options' = @('--output', '--outlook', '--assets', '--from', '--codepage', '--strings', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--outlook' = @()
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--strings' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'verify' = @{
            'options' = @('--to', '--assets', '--from', '--codepage', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--to' = @('yaml', 'xml', 'json')
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'info' = @{
            'options' = @('--json', '--assets', '--from', '--codepage', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'edit' = @{
            'options' = @('--assets', '--from', '--codepage', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'check' = @{
            'options' = @('--ignore', '--domain', '--quota', '--list', '--json', '--assets', '--from', '--codepage', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--ignore' = @()
            '--domain' = @()
            '--quota' = @()
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'test' = @{
            'options' = @('--me', '--why', '--against', '--in', '--account', '--this-computer', '--sent', '--json', '--codepage', '--help')
            'operands' = @()
            '--me' = @()
            '--why' = @()
            '--against' = @()
            '--in' = @()
            '--account' = @()
            '--codepage' = @()
        }
        'tidy' = @{
            'options' = @('--output', '--dry-run', '--join', '--sort', '--force', '--drop', '--drop-exchange', '--min-weight', '--keep', '--to', '--from', '--codepage', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--drop' = @()
            '--min-weight' = @()
            '--keep' = @()
            '--to' = @('yaml', 'xml', 'json', 'csv', 'binary')
            '--from' = @('rules', 'autocomplete')
            '--codepage' = @()
        }
        'migrate' = @{
            'options' = @('--output', '--like', '--store-path', '--folder', '--any-computer', '--map', '--smtp', '--dry-run', '--to', '--from', '--codepage', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--like' = @()
            '--store-path' = @()
            '--folder' = @()
            '--map' = @()
            '--to' = @('yaml', 'xml', 'json', 'csv', 'binary')
            '--from' = @('rules', 'autocomplete')
            '--codepage' = @()
        }
        'extract' = @{
            'options' = @('--output', '--store-path', '--codepage', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--store-path' = @()
            '--codepage' = @()
        }
        'diff' = @{
            'options' = @('--json', '--assets', '--from', '--codepage', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'merge' = @{
            'options' = @('--output', '--to', '--git', '--assets', '--from', '--codepage', '--key-file', '--cipher', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--to' = @('yaml', 'xml', 'json', 'csv', 'binary')
            '--assets' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
            '--key-file' = @()
            '--cipher' = @()
        }
        'combine' = @{
            'options' = @('--output', '--to', '--outlook', '--from', '--codepage', '--help')
            'operands' = @()
            '--output' = @()
            '-o' = @()
            '--to' = @('yaml', 'xml', 'json', 'csv', 'binary')
            '--outlook' = @()
            '--from' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags')
            '--codepage' = @()
        }
        'git-setup' = @{
            'options' = @('--help')
            'operands' = @()
        }
        'schema' = @{
            'options' = @('--output', '--to', '--help')
            'operands' = @('rules', 'autocomplete', 'message', 'dictionary', 'working-hours', 'categories', 'xml-stream', 'rpmsg', 'rpmsg-content', 'compound', 'view', 'folder-flags', 'rule-tests')
            '--output' = @()
            '-o' = @()
            '--to' = @('yaml', 'xml', 'json')
        }
        'help' = @{
            'options' = @('--help')
            'operands' = @('decode', 'encode', 'verify', 'info', 'edit', 'check', 'test', 'tidy', 'migrate', 'extract', 'diff', 'merge', 'combine', 'git-setup', 'schema', 'help')
        }
    }

    $before = @($line.CommandElements |
        Where-Object { $_.Extent.EndOffset -lt $cursor } |
        ForEach-Object { $_.Extent.Text })
    $name = if ($before.Count -gt 1) { $before[1] } else { '' }
    $command = $commands[$name]
    if (-not $command) { return }

    $previous = [string]$before[-1]
    $key = 'operands'
    if ($current.StartsWith('-')) { $key = 'options' }
    if ($previous.StartsWith('-') -and $command.ContainsKey($previous)) {
        $key = $previous
    }
    $command[$key] | Where-Object { $_.StartsWith($current, 'OrdinalIgnoreCase') } | ForEach-Object {
        [System.Management.Automation.CompletionResult]::new($_)
    }
}
