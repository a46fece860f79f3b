# Sourced by the scripts. Sets JAVA_HOME to a Java of version 21 or later, or says that there is none.

# Reads the version from the "release" file where there is one, since starting a JVM to ask would delay every command.
java_is_recent() {
  local about
  if [ -r "$1/release" ]; then
    about=$(<"$1/release")
  else
    about=$("$1/bin/java" -version 2>&1) || return 1
  fi
  [[ $about =~ (JAVA_VERSION=|version\ )\"([0-9]+) ]] && [ "${BASH_REMATCH[2]}" -ge 21 ]
}

# find_java_with TOOL: looks for a recent Java that has bin/TOOL.
find_java_with() {
  local on_path candidate
  on_path=$(command -v "$1") && on_path=$(readlink -f "$on_path") || on_path=
  for candidate in "${JAVA_HOME:-}" "${on_path%/bin/*}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/*; do
    if [ -n "$candidate" ] && [ -x "$candidate/bin/$1" ] && java_is_recent "$candidate"; then
      export JAVA_HOME=$candidate
      return 0
    fi
  done
  return 1
}

find_jdk() {
  find_java_with javac && return 0
  echo "ibrd: no JDK of version 21 or later was found. Install one, or set JAVA_HOME to it." >&2
  return 2
}

find_runtime() {
  find_java_with java && return 0
  echo "ibrd: no Java of version 21 or later was found. Install one (such as the package openjdk-21-jre-headless)," \
    "or set JAVA_HOME to it." >&2
  return 2
}

need_maven() {
  command -v mvn >/dev/null && return 0
  echo "ibrd: building needs Apache Maven 3.8 or later, and 'mvn' is not on the PATH. Install it." >&2
  return 2
}
