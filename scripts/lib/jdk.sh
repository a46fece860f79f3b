# Sourced by the scripts. Sets JAVA_HOME to a JDK of version 21 or later, or says that there is none.

# Reads the version from the JDK's "release" file, since starting a JVM to ask would delay every command.
jdk_is_recent() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  local line
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      [ "${BASH_REMATCH[1]}" -ge 21 ]
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local on_path candidate
  on_path=$(command -v javac) && on_path=$(readlink -f "$on_path") || on_path=
  for candidate in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/*; do
    if [ -n "$candidate" ] && jdk_is_recent "$candidate"; then
      export JAVA_HOME=$candidate
      return 0
    fi
  done
  echo "ibrd: no JDK of version 21 or later was found. Install one, or set JAVA_HOME to it." >&2
  return 2
}

need_maven() {
  command -v mvn >/dev/null && return 0
  echo "ibrd: building needs Apache Maven 3.8 or later, and 'mvn' is not on the PATH. Install it." >&2
  return 2
}
