# shellcheck shell=bash
# Written by scripts/generate from src/cli/table.c. Do not edit.

# Where this offers nothing, bash completes a path.
_oltext() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command='' options='' words=''
    COMPREPLY=()
    ((COMP_CWORD == 1)) || command=${COMP_WORDS[1]}
    # Bash splits --to=yaml into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current != = ]] || current=''

    case $command in
    '') options='--help --version' words='decode encode verify info edit check test tidy migrate extract diff merge combine git-setup schema help' ;;
    decode) options='--output --to --clean --salvage --assets --from --codepage --strings --git --key-file --cipher --help' ;;
    encode) options='--output --outlook --assets --from --codepage --strings --key-file --cipher --help' ;;
    verify) options='--to --assets --from --codepage --key-file --cipher --help' ;;
    info) options='--json --assets --from --codepage --key-file --cipher --help' ;;
    edit) options='--assets --from --codepage --key-file --cipher --help' ;;
    check) options='--ignore --domain --quota --list --json --assets --from --codepage --key-file --cipher --help' ;;
    test) options='--me --why --against --in --account --this-computer --sent --json --codepage --help' ;;
    tidy) options='--output --dry-run --join --sort --force --drop --drop-exchange --min-weight --keep --to --from --codepage --help' ;;
    migrate) options='--output --like --store-path --folder --any-computer --map --smtp --dry-run --to --from --codepage --help' ;;
    extract) options='--output --store-path --codepage --help' ;;
    diff) options='--json --assets --from --codepage --key-file --cipher --help' ;;
    merge) options='--output --to --git --assets --from --codepage --key-file --cipher --help' ;;
    combine) options='--output --to --outlook --from --codepage --help' ;;
    git-setup) options='--help' ;;
    schema) options='--output --to --help' words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags rule-tests' ;;
    help) options='--help' words='decode encode verify info edit check test tidy migrate extract diff merge combine git-setup schema help' ;;
    esac
    [[ $current != -* ]] || words=$options

    case "$command $previous" in
    'decode --output' | 'decode -o') return ;;
    'decode --to') words='yaml xml json csv' ;;
    'decode --assets') return ;;
    'decode --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'decode --codepage') return ;;
    'decode --strings') return ;;
    'decode --key-file') return ;;
    'decode --cipher') return ;;
    'encode --output' | 'encode -o') return ;;
    'encode --outlook') return ;;
    'encode --assets') return ;;
    'encode --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'encode --codepage') return ;;
    'encode --strings') return ;;
    'encode --key-file') return ;;
    'encode --cipher') return ;;
    'verify --to') words='yaml xml json' ;;
    'verify --assets') return ;;
    'verify --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'verify --codepage') return ;;
    'verify --key-file') return ;;
    'verify --cipher') return ;;
    'info --assets') return ;;
    'info --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'info --codepage') return ;;
    'info --key-file') return ;;
    'info --cipher') return ;;
    'edit --assets') return ;;
    'edit --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'edit --codepage') return ;;
    'edit --key-file') return ;;
    'edit --cipher') return ;;
    'check --ignore') return ;;
    'check --domain') return ;;
    'check --quota') return ;;
    'check --assets') return ;;
    'check --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'check --codepage') return ;;
    'check --key-file') return ;;
    'check --cipher') return ;;
    'test --me') return ;;
    'test --why') return ;;
    'test --against') return ;;
    'test --in') return ;;
    'test --account') return ;;
    'test --codepage') return ;;
    'tidy --output' | 'tidy -o') return ;;
    'tidy --drop') return ;;
    'tidy --min-weight') return ;;
    'tidy --keep') return ;;
    'tidy --to') words='yaml xml json csv binary' ;;
    'tidy --from') words='rules autocomplete' ;;
    'tidy --codepage') return ;;
    'migrate --output' | 'migrate -o') return ;;
    'migrate --like') return ;;
    'migrate --store-path') return ;;
    'migrate --folder') return ;;
    'migrate --map') return ;;
    'migrate --to') words='yaml xml json csv binary' ;;
    'migrate --from') words='rules autocomplete' ;;
    'migrate --codepage') return ;;
    'extract --output' | 'extract -o') return ;;
    'extract --store-path') return ;;
    'extract --codepage') return ;;
    'diff --assets') return ;;
    'diff --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'diff --codepage') return ;;
    'diff --key-file') return ;;
    'diff --cipher') return ;;
    'merge --output' | 'merge -o') return ;;
    'merge --to') words='yaml xml json csv binary' ;;
    'merge --assets') return ;;
    'merge --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'merge --codepage') return ;;
    'merge --key-file') return ;;
    'merge --cipher') return ;;
    'combine --output' | 'combine -o') return ;;
    'combine --to') words='yaml xml json csv binary' ;;
    'combine --outlook') return ;;
    'combine --from') words='rules autocomplete message dictionary working-hours categories xml-stream rpmsg rpmsg-content compound view folder-flags' ;;
    'combine --codepage') return ;;
    'schema --output' | 'schema -o') return ;;
    'schema --to') words='yaml xml json' ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _oltext oltext
