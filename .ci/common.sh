# shellcheck shell=bash
# Sourced by each check, so that it can run alone or under .ci/run.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD

# Checks under one run share this folder, and so one install.
if [ -z "${CURVET_CI_WORK:-}" ]; then
  CURVET_CI_WORK=$(mktemp -d)
  export CURVET_CI_WORK
  trap 'rm -rf "$CURVET_CI_WORK"' EXIT
fi
work=$CURVET_CI_WORK
clone=$work/clone
repository=$work/repository

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Prints a command's output only if it fails.
quietly() {
  "$@" >"$work/output" 2>&1 || {
    cat "$work/output" >&2
    fail "this failed: $*"
  }
}

# Maven with a repository that goes when the checks end. Short builds are faster without C2.
private_maven() {
  MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -ntp "-Dmaven.repo.local=$repository" "$@"
}

# Installs the last commit from a git URL, as docs/library.md tells users to, and builds the zip.
install_clone() {
  [ ! -e "$work/installed" ] || return 0
  # Links spare the downloads. Curvet's own group is left out, so nothing stale comes in or stays.
  mkdir -p "$repository"
  for group in ~/.m2/repository/*/; do
    [[ ! -d $group || $group == */dev/ ]] || ln -s "${group%/}" "$repository"
  done
  git -c advice.detachedHead=false clone -q "file://$root" "$clone"
  quietly private_maven -f "$clone" install -pl cli -am -Dmaven.test.skip -Pdocs -Dcurvet.requireNative=true
  touch "$work/installed"
}

# Sets $jdk to a JDK 25, whatever the default is.
use_jdk() {
  # shellcheck source=cli/src/dist/bin/find-jdk.sh
  . "$root/cli/src/dist/bin/find-jdk.sh"
}
