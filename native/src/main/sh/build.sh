#!/bin/sh
# Fills the native jar's resource folder: build.sh OUTPUT [COMPILER]...
#   CURVET_SUITESPARSE     a folder of SuiteSparse's source (default: the system's source package)
#   CURVET_CACHE           the cache (default: curvet in the user's cache folder)
#   CURVET_REQUIRE_NATIVE  true: fail if a library cannot be built. Otherwise say why, and go on
set -eu
here=$(cd "$(dirname "$0")" && pwd)
. "$here/common.sh"
mkdir -p "$1"
out=$(cd "$1" && pwd)/META-INF/curvet/native
shift
[ $# -gt 0 ] || set -- "${CC:-cc}"

rm -rf "$out"
mkdir -p "$out"
make_work_folder "$out"

give_up() {
  rm -rf "${out:?}"/*
  if [ "${CURVET_REQUIRE_NATIVE:-}" = true ]; then
    fail "[ERROR] The native library is required, but was not built: $1"
  fi
  echo "$1" > "$out/not-built.txt"
  echo "[WARNING] The native library was not built: $1" >&2
  echo "[WARNING] Curvet will use the system's CXSparse if there is one, or else pure Java." >&2
  exit 0
}

# Runs a script, shows its messages as they come, and sets $result to what it prints.
step() {
  { sh "$@" 2>&1 > "$work/result" || : > "$work/failed"; } | tee "$work/log" >&2
  [ ! -e "$work/failed" ] || give_up "$(tail -n 1 "$work/log")"
  result=$(cat "$work/result")
}

for cc; do
  command -v "${cc%% *}" > /dev/null || give_up "there is no C compiler named $cc"
done

case $(uname) in
  Darwin) cache=${HOME:-}/Library/Caches/curvet ;;
  *) cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/curvet ;;
esac
cache=${CURVET_CACHE:-$cache}
if ! mkdir -p "$cache" 2> /dev/null || [ ! -w "$cache" ]; then
  echo "[WARNING] $cache is not writable, so the native build is not cached." >&2
  cache=$work
fi
cache=$(cd "$cache" && pwd)

if [ -n "${CURVET_SUITESPARSE:-}" ]; then
  [ -d "$CURVET_SUITESPARSE" ] || give_up "curvet.suitesparse, $CURVET_SUITESPARSE, is not a folder"
  source=$(cd "$CURVET_SUITESPARSE" && pwd)
else
  step "$here/fetch-source.sh" "$cache"
  source=$result
fi

for cc; do
  step "$here/compile.sh" "$source" "$cache" "$cc"
  cp -R "$result"/* "$out/"
done

mkdir "$out/licenses"
copy_licence() {
  cp "$source"/$2 "$out/licenses/$1.txt" || give_up "$source lacks the licence file $2"
}
for part in AMD CAMD COLAMD CCOLAMD CHOLMOD CXSparse; do
  copy_licence $part $part/Doc/License.txt
done
copy_licence LGPL-2.1 CXSparse/Doc/lesser.txt
metis=CHOLMOD/SuiteSparse_metis
[ ! -d "$source/metis-5.1.0" ] || metis=metis-5.1.0
copy_licence METIS $metis/LICENSE.txt
sed -n '/A C-program for MT19937-64/,/POSSIBILITY OF SUCH DAMAGE/p' "$source/$metis/GKlib/random.c" \
  > "$out/licenses/MT19937-64.txt"
grep -q Copyright "$out/licenses/MT19937-64.txt" || give_up "$source lacks the notice of MT19937-64"
cp "$here/../../../../LICENSE" "$out/licenses/Apache-2.0.txt"
{
  cat "$here/../notice/NOTICE.txt"
  [ ! -f "$source/ORIGIN" ] || printf '\nThis build used %s.\n' "$(cat "$source/ORIGIN")"
} > "$out/NOTICE.txt"

# The LGPL wants the source to go with the library. In the same jar, it cannot be left behind.
mkdir -p "$out/source/suitesparse" "$out/source/native/src"
cp "$here/../../../../LICENSE" "$out/source/"
cp -R "$here/.." "$out/source/native/src/main"
(
  cd "$source"
  for folder in SuiteSparse_config $metis/include $metis/GKlib $metis/libmetis \
    AMD/Include AMD/Source CAMD/Include CAMD/Source COLAMD/Include COLAMD/Source \
    CCOLAMD/Include CCOLAMD/Source CXSparse/Include CXSparse/Source \
    CHOLMOD/Include CHOLMOD/Core CHOLMOD/Utility CHOLMOD/Cholesky CHOLMOD/Partition; do
    [ ! -d "$folder" ] || find "$folder/" -maxdepth 1 -name '*.[ch]'
  done | grep -Ev 'cholmod_(supernodal|matrixops|modify|gpu.*)\.h' # These are under the GPL, and unused.
  ls AMD/Doc/License.txt CAMD/Doc/License.txt COLAMD/Doc/License.txt CCOLAMD/Doc/License.txt \
    CHOLMOD/Doc/License.txt CXSparse/Doc/License.txt CXSparse/Doc/lesser.txt $metis/LICENSE.txt
) > "$work/shipped"
tar -C "$source" -cf - -T "$work/shipped" | tar -C "$out/source/suitesparse" -xf -
