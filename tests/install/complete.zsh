# Usage: zsh -f complete.zsh FOLDER LINE
# Types LINE and a tab into a real zsh that has FOLDER's completions, and prints the line after it.
zmodload zsh/zpty
export COMPLETIONS=$1 TERM=dumb
zpty shell zsh -f -i
zpty -w shell 'fpath=($COMPLETIONS $fpath); autoload compinit; compinit -u -D; bindkey -e'
zpty -w shell 'show() { print -r "<<$BUFFER>>" }; zle -N show; bindkey "^B" show; echo rea""dy'
zpty -r shell output '*ready*'
zpty -w -n shell "$2"$'\t\C-b'
zpty -r shell output '*<<oltext*>>*'
zpty -d shell
output=${output##*<<}
print -r -- ${${output%%>>*}% }
