#compdef exlit
# zsh completion for exlit. Commands, flags and their choices come from `exlit --help`.

local before=$words[CURRENT-1] help
local -a choices
if (( CURRENT == 2 )); then
    choices=(${(f)"$($words[1] --help | sed -n 's/^  exlit \([a-z]*\) [^a-z]*\(.*\)/\1:\2/p')"})
    _describe command choices
    return
fi

help=$($words[1] $words[2] --help 2>/dev/null)
if [[ $PREFIX == -* ]]; then
    choices=($(sed -n 's/^  .... *\(--[a-z-]*\).*/\1/p' <<<$help))
elif [[ $before =~ '^--[a-z-]+$' ]]; then
    choices=($(sed -n "s/^ *$before \([a-z-]*|[a-z|-]*\).*/\1/p" <<<$help | tr '|' ' '))
elif [[ $before == explain ]]; then
    choices=($($words[1] explain '' 2>&1 | grep -oE '[EW][0-9]{4}'))
fi
if (( $#choices )); then
    compadd -a choices
else
    _files
fi
