#!/bin/sh
# Prints a folder that holds SuiteSparse's source, from the system's source package:
#   fetch-source.sh CACHE
# apt runs on a state of its own, so this needs no root and changes nothing in the system.
set -eu
. "$(dirname "$0")/common.sh"
cache=$1

command -v apt-get > /dev/null ||
  fail "there is no SuiteSparse source; name a folder with -Dcurvet.suitesparse=FOLDER"
list= parts=
eval "$(apt-config shell list Dir::Etc::SourceList/f parts Dir::Etc::SourceParts/d)"

# Remembers which archive these apt sources gave, so that later builds need no network.
memo=$cache/apt-$(cat "$list" "$parts"*.list "$parts"*.sources 2> /dev/null | digest)
if [ -s "$memo" ] && [ -d "$cache/$(cat "$memo")" ]; then
  echo "$cache/$(cat "$memo")"
  exit
fi

make_work_folder "$cache"
mkdir -p "$work/sources" "$work/lists/partial" "$work/cache/archives/partial"
for file in "$list" "$parts"*.list; do
  [ ! -r "$file" ] || sed -n 's/^[[:space:]]*deb[[:space:]]/deb-src /p' "$file"
done > "$work/sources.list"
for file in "$parts"*.sources; do
  [ ! -r "$file" ] || sed 's/^Types:.*/Types: deb-src/' "$file" > "$work/sources/${file##*/}"
done
cat > "$work/apt.conf" << EOF
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
Dir::Etc::SourceList "$work/sources.list";
Dir::Etc::SourceParts "$work/sources";
Dir::State::Lists "$work/lists";
Dir::Cache "$work/cache";
Acquire::Retries "1";
Acquire::http::Timeout "20";
EOF

cd "$work"
echo "Fetching SuiteSparse's source package" >&2
# The update fails if any one repository has no sources, though the others may do.
apt-get -c apt.conf -qq update > apt.log 2>&1 || true
if ! apt-get -c apt.conf -qq source --download-only --tar-only suitesparse >> apt.log 2>&1; then
  tail -n 5 apt.log >&2
  fail "apt could not fetch SuiteSparse's source; name a folder with -Dcurvet.suitesparse=FOLDER"
fi

set -- suitesparse_*.orig.tar.*
name=source-$(digest < "$1")
if [ ! -d "$cache/$name" ]; then
  mkdir "$name"
  tar -xf "$1" -C "$name" --strip-components=1 --no-same-owner \
    --exclude=GraphBLAS --exclude=Matrix --exclude=MATLAB --exclude=Tcov --exclude=Demo \
    --exclude=graphs --exclude=Mongoose --exclude=LAGraph --exclude='MATLAB_*' --exclude='*.pdf'
  echo "the source package's archive $1, SHA-256 $(sha256sum < "$1" | cut -c 1-64)" > "$name/ORIGIN"
  publish "$name" "$cache/$name"
fi
echo "$name" > memo
mv memo "$memo"
echo "$cache/$name"
