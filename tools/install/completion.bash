# shellcheck shell=bash
# Completion for inksolid. The options come from the program's own help, and anything else is a file name.
_inksolid() {
    local word=${COMP_WORDS[COMP_CWORD]} words='' command=()
    case ${COMP_WORDS[1]} in batch | serve) command=("${COMP_WORDS[1]}") ;; esac
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --angle) words='first third' ;;
    --dxf) words='12 2010' ;;
    --method) words='cells rules both' ;;
    --name) words='path number' ;;
    --read) compopt +o default 2>/dev/null ;;
    --units) words='um mm cm m in ft pt px' ;;
    *)
        if [[ $word == -* ]]; then
            words=$("$1" "${command[@]}" --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+' | sort -u)
        elif ((COMP_CWORD == 1)); then
            compopt -o filenames 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -W 'trace batch serve explain ask' -- "$word"; compgen -f -- "$word")
            return
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _inksolid inksolid
