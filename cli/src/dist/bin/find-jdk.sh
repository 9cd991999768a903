# Sourced by the launchers: sets $jdk to the home of a JDK 25 or later, or exits.

is_new_enough() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='=' read -r key value; do
    if [ "$key" = JAVA_VERSION ]; then
      value=${value#\"}
      [ "${value%%[!0-9]*}" -ge 25 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  jdk=${JAVA_HOME:-}
  is_new_enough "$jdk" && return
  if jdk=$(command -v java) && jdk=$(readlink -f "$jdk"); then
    jdk=${jdk%/bin/java}
    is_new_enough "$jdk" && return
  fi
  for jdk in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    is_new_enough "$jdk" && return
  done
  # A version manager's shim is not a link into its JDK, so ask it.
  jdk=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')
  is_new_enough "$jdk"
}

if ! find_jdk; then
  echo "curvet: no JDK 25 or later was found. Install one, or set JAVA_HOME to it." >&2
  exit 1
fi
