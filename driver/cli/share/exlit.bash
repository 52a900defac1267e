# bash completion for exlit. Commands, flags and their choices come from `exlit --help`.

_exlit() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help choices
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    if ((COMP_CWORD == 1)); then
        choices="$("$1" --help | sed -n 's/^  exlit \([a-z]*\) .*/\1/p') --help --version"
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            choices=$(sed -n 's/^  .... *\(--[a-z-]*\).*/\1/p' <<<"$help")
        elif [[ $before =~ ^--[a-z-]+$ ]]; then
            choices=$(sed -n "s/^ *$before \([a-z-]*|[a-z|-]*\).*/\1/p" <<<"$help" | tr '|' ' ')
        elif [[ $before == explain ]]; then
            choices=$("$1" explain '' 2>&1 | grep -oE '[EW][0-9]{4}')
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _exlit exlit
