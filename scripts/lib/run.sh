# Sourced by the launchers. run_ibrd JAVA CLASS_PATH ARGUMENT... becomes the program, so that signals reach it.
. "${BASH_SOURCE[0]%/*}/class-archive.sh"

run_ibrd() {
  local java=$1 class_path=$2
  shift 2
  local options=(--enable-native-access=ALL-UNNAMED -XX:+ExitOnOutOfMemoryError -XX:+DisplayVMOutputToStderr)
  case ${1:-} in
    # By default the optimising compiler inlines so much that it takes most of a core for the first minutes of any new work.
    serve | import | export | backup | restore | migrate | generate | init) options+=(-XX:FreqInlineSize=75 -XX:InlineSmallCode=600) ;;
    *) options+=(-XX:TieredStopAtLevel=1) ;; # a short command ends before the optimising compiler pays off
  esac
  # The live heap is small, so its pauses are short, and the default collector would take a fifth of two cores.
  # With half the heap for new objects, more of an upload's records are gone before they would be copied.
  [[ ${IBRD_JAVA_OPTS:-} == *+Use*GC* ]] || options+=(-XX:+UseParallelGC -XX:NewRatio=1)
  # Some Linux systems give large pages only to a program that asks. Where there are none, asking prints a warning.
  local pages=/sys/kernel/mm/transparent_hugepage/enabled
  [[ -r $pages && $(<"$pages") == *'[madvise]'* ]] && options+=(-XX:+UseTransparentHugePages)
  # Without a UTF-8 locale, as under cron, the JVM cannot read non-ASCII arguments or file names.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  use_class_archive "$java" "$class_path" "${1:-}"
  # shellcheck disable=SC2086 # IBRD_JAVA_OPTS holds several words
  exec "$java" "${options[@]}" ${IBRD_JAVA_OPTS:-} -cp "$class_path" org.openibrd.cli.Main "$@"
}
