#!/usr/bin/env bash
# Usage: complete-bash.sh FILE WORD...
# Prints what the completion in FILE offers for the last word of `oltext WORD...`.
# shellcheck source=packaging/completions/oltext.bash
source "$1" || exit
shift
COMP_WORDS=(oltext "$@")
COMP_CWORD=$#
[[ $(complete -p oltext) =~ -F\ ([^ ]+) ]] || exit
"${BASH_REMATCH[1]}"
echo "${COMPREPLY[*]}"
