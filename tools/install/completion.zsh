#compdef inksolid
# The options come from the program's own help.
local -a command
[[ $words[2] == (batch|serve) ]] && command=($words[2])
case $words[CURRENT-1] in
--angle) compadd first third ;;
--method) compadd cells rules both ;;
--dxf) compadd 12 2010 ;;
--name) compadd path number ;;
--read) _message 'OLD=NEW' ;;
--units) compadd um mm cm m in ft pt px ;;
*)
    if [[ $PREFIX == -* ]]; then
        compadd -- $($words[1] $command --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+')
    else
        ((CURRENT == 2)) && compadd trace batch serve explain ask
        _files
    fi
    ;;
esac
