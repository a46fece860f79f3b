# Sourced by run.sh. Java starts much sooner from a class-data archive: the program's classes, parsed and checked already.
#
# A site that starts without an archive notes the names of the classes that it loads. A little later, another process
# makes the archive from that list and the jars. It runs none of the program, so the archive holds no data of any site.

# The site has this long to itself, and to answer its first requests.
ARCHIVE_DELAY=15

# archive_folder COMMAND: prints a folder of this user's own, since Java will run what is in it. Only a site makes it.
archive_folder() {
  local folder=${CACHE_DIRECTORY:-} cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}
  folder=${folder%%:*} # systemd gives a list
  if [ -z "$folder" ]; then
    # Under sudo, HOME may be another user's. It may also be the site's own folder, which must be empty at first.
    [ -d "$cache" ] || [ -n "$(ls -A "${cache%/*}" 2>/dev/null | grep -vx lost+found)" ] || return 1
    [ -O "$cache" ] || [ -O "${cache%/*}" ] || return 1
    folder=$cache/openibrd
  fi
  folder=$folder/classes
  # Java would read these as a list of files, or as a pattern.
  [[ $folder != *[:%]* ]] || return 1
  [ -d "$folder" ] || [ "$1" != serve ] || (umask 077 && mkdir -p "$folder") 2>/dev/null
  [ -O "$folder" ] && echo "$folder"
}

# use_class_archive JAVA CLASS_PATH COMMAND: adds to the caller's array "options". A site also renews the archive.
use_class_archive() {
  local java=$1 class_path=$2 folder word sum version=0
  case ${IBRD_JAVA_OPTS:-} in *-Xshare* | *SharedArchive* | *-XX:AOT* | *-agent* | *-javaagent*) return 0 ;; esac
  folder=$(archive_folder "$3") || return 0

  # An archive fits only these options. Others may hold a password or open a port, so its maker does not get them.
  local fitting=()
  for word in "${options[@]}" ${IBRD_JAVA_OPTS:-}; do
    case $word in --enable-native-access=* | -Xmx* | -XX:[+-]Use*) fitting+=("$word") ;; esac
  done
  sum=$(cksum <<<"$java $class_path ${fitting[*]}" 2>/dev/null) || return 0
  local stem=$folder/${sum%% *}

  # Java would complain on standard output of an archive that it cannot use. It then runs without one.
  local checked=(-XX:+VerifySharedSpaces -Xlog:disable -Xlog:all=warning:stderr '-Xlog:cds*=off:stderr') making=()
  [ -r "${java%/bin/*}/release" ] && [[ $(<"${java%/bin/*}/release") =~ JAVA_VERSION=\"([0-9]+) ]] && version=${BASH_REMATCH[1]}
  if [ "$version" -ge 25 ]; then
    checked+=('-Xlog:aot*=off:stderr')
    making+=(-XX:+AOTClassLinking)
  fi

  if [ "$stem.jsa" -nt "${class_path%%:*}" ] && [ "$stem.jsa" -nt "$java" ]; then
    options+=("${checked[@]}" "-XX:SharedArchiveFile=$stem.jsa")
  elif [ "$3" = serve ] && { rm -f "$stem".*.list && : >"$stem.$$.list"; } 2>/dev/null; then
    options+=("-XX:DumpLoadedClassList=$stem.$$.list")
  fi
  if [ "$3" = serve ] && [ -w "$folder" ]; then
    (renew_class_archive &) </dev/null >/dev/null 2>&1
  fi
}

# Runs beside a site, with the variables of use_class_archive. $$ is the site's process.
renew_class_archive() {
  local second list newest=
  for ((second = 0; second < ARCHIVE_DELAY; second++)); do
    sleep 1
    kill -0 $$ || return 0
  done
  # If memory runs short, this process is the one to end.
  echo 1000 >/proc/self/oom_score_adj || true
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  local quiet_java=(nice -n 19 "$java" "${fitting[@]}" -XX:-UsePerfData -XX:ErrorFile=/dev/null -cp "$class_path")

  for list in "$stem".*.list; do
    [ ! -s "$list" ] || [ "$newest" -nt "$list" ] || newest=$list
  done
  if [ -e "$stem.jsa" ] && ! "${quiet_java[@]}" -Xshare:on -XX:+VerifySharedSpaces -XX:SharedArchiveFile="$stem.jsa" -version; then
    rm -f "$stem.jsa"
  fi
  # A list goes on growing after its first archive is made. The next start makes the archive again, with the rest.
  if [ "$newest" -nt "$stem.jsa" ]; then
    # The list's last line may be half written.
    sed '$d' "$newest" >"$stem.$$.names"
    if "${quiet_java[@]}" -Xshare:dump ${making[@]+"${making[@]}"} -XX:SharedClassListFile="$stem.$$.names" \
      -XX:SharedArchiveFile="$stem.$$.new"; then
      touch -r "$stem.$$.names" "$stem.$$.new"
      mv -f "$stem.$$.new" "$stem.jsa"
    else
      rm -f "$newest"
    fi
    rm -f "$stem.$$.names" "$stem.$$.new"
  fi
  # What earlier versions have left, and makers that were killed.
  find "$folder" -type f ! -path "$stem.jsa" \( -mtime +30 -o -name '*.new' -mmin +60 \) -exec rm -f {} +
}
