# Shared by the scripts beside it.
export LC_ALL=C

# The last line of a failed script's standard error is the reason that the user is given.
fail() {
  echo "$*" >&2
  exit 1
}

# A short hash of standard input.
digest() {
  if command -v sha256sum > /dev/null; then sha256sum; else shasum -a 256; fi | cut -c 1-20
}

# Makes a scratch folder, $work, in the given folder, and removes it on exit.
make_work_folder() {
  work=$(mktemp -d "$1/work.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  trap 'exit 1' HUP INT TERM
}

# Moves a finished folder into the cache in one step. If another build was first, its copy stays.
publish() {
  mv "$1" "$(dirname "$2")/" 2> /dev/null || [ -d "$2" ]
}
