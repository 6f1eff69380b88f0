# Bash completion for inkpass. Commands, flags and names come from the program's own --help and list.

# Offers those lines of $1 that begin with the word at the cursor.
_inkpass_offer() {
    local word
    while IFS= read -r word; do
        [[ -n $word && $word == "$current"* ]] && COMPREPLY+=("$word")
    done <<<"$1"
}

_inkpass_offer_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
}

# Applies a sed script to one section of `inkpass list`.
_inkpass_listed() {
    "$program" list 2>/dev/null | sed -nE "/^$1\$/,/^\$/ { $2 }"
}

_inkpass_parameters() {
    "$program" list 2>/dev/null |
        awk '/^  [^ ]+:/ { pass = substr($1, 1, length($1) - 1) } pass && /^    / { print pass "." $1 "=" }'
}

# The names that `inkpass info` lists, on lines that begin with one of $1, for the scene on the command line. They are
# quoted for the shell, and $2 is put after each.
_inkpass_names() {
    local word name before scene=() trust=()
    for word in "${COMP_WORDS[@]:1}"; do
        word=${word/#\~/$HOME}
        [[ $word == --untrusted ]] && trust=(--untrusted)
        if ((${#scene[@]} == 0)) && [[ ! ${before:-} =~ ^(-o|--output|--look)$ ]]; then
            { [[ -f $word ]] || grep -qxF -- "${word:-.}" <<<"$(_inkpass_scenes)"; } && scene=("$word")
        fi
        before=$word
    done
    "$program" info "${trust[@]}" "${scene[@]}" 2>/dev/null | sed -nE "s/^($1) +//p" |
        while IFS= read -r name; do printf '%q%s\n' "$name" "${2:-}"; done
}

_inkpass_scenes() {
    _inkpass_listed Scenes '/^  / { s/^  //; s/, /\n/g; p; }'
}

_inkpass_material_keys() {
    local key
    for key in color tint shade shading opacity lines line_color line_width marked role skin_color hair_color; do printf '%s.%s=\n' "${current%.*}" "$key"; done
}

_inkpass() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 help commands flag
    COMPREPLY=()
    help=$("$program" --help 2>/dev/null) || return
    commands=$(sed -nE '/^Commands/,$ s/^  ([a-z]+) .*/\1/p' <<<"$help")
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    fi
    # The help's line for the flag before the cursor, if that flag takes a value.
    [[ $previous =~ ^-[-a-z]+$ ]] && flag=$(grep -E -- "^  (-[-a-z]+,)?$previous(,[-a-z]+)? [^ ]" <<<"$help")

    case ${flag:-} in
        *--look*)
            _inkpass_offer "$(_inkpass_listed Looks 's/^  ([^ ]+).*/\1/p')"$'\nnone'
            _inkpass_offer_files
            ;;
        '  --hide '* | '  --show '*) _inkpass_offer "$(_inkpass_names 'part|hidden')" ;;
        '  --material '*)
            compopt -o nospace 2>/dev/null
            _inkpass_offer "$(_inkpass_names 'material|part|hidden' .)"
            if [[ $current == *.* ]] && ((${#COMPREPLY[@]} == 0)) || [[ ${COMPREPLY[*]} == "$current" ]]; then
                COMPREPLY=()
                _inkpass_offer "$(_inkpass_material_keys)"
            fi
            ;;
        *' A.B='*)
            compopt -o nospace 2>/dev/null
            _inkpass_offer "$(_inkpass_parameters)"
            ;;
        *' FILE'* | *' FOLDER'*) _inkpass_offer_files ;;
        *' One of '*) _inkpass_offer "$(tr -s ', ' '\n' <<<"${flag#* One of }")" ;;
        *'|'*) _inkpass_offer "$(awk '{ print $2 }' <<<"$flag" | tr '|' '\n' | grep -x '[a-z]*')" ;;
        ?*) ;;
        *)
            if [[ $current == -* ]]; then
                _inkpass_offer "$(sed -nE 's/^  (-[^ ]+).*/\1/p' <<<"$help" | tr , '\n')"
                return 0
            fi
            ((COMP_CWORD == 1)) && _inkpass_offer "$commands"
            [[ $help == *SCENE* ]] && _inkpass_offer "$(_inkpass_scenes)"
            _inkpass_offer_files
            ;;
    esac
    return 0
}

complete -F _inkpass inkpass
