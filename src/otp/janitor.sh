# Cleans up after erlbook, however that ends: janitor.sh FOLDER
# Standard input names process groups as they start (+ID) and end (-ID), and closes when erlbook is gone.
trap '' INT HUP TERM
groups=' '
while read -r change; do
  case $change in
    +*) groups="$groups${change#?} " ;;
    -*) case $groups in *" ${change#?} "*) groups="${groups%% ${change#?} *} ${groups#* ${change#?} }" ;; esac ;;
  esac
done

for group in $groups; do kill -s KILL -- "-$group"; done

# Erlang starts each program in a session of its own. They are known by the environment that they inherit.
# Some builds of BusyBox's grep need -z to look past a NUL. The others lack it, and look anyway.
if echo x | grep -qz x; then flags=-lzF; else flags=-lF; fi
for environment in $(grep $flags "ERLBOOK_OWNER=$1/" /proc/[0-9]*/environ); do
  pid=${environment#/proc/}
  kill -s KILL "${pid%/environ}"
done

rm -rf "$1" || { chmod -R u+rwx "$1"; rm -rf "$1"; }
