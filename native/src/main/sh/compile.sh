#!/bin/sh
# Builds the library for one compiler's platform, unless the cache has it, and prints the folder
# that holds PLATFORM/LIBRARY and PLATFORM/library.properties:
#   compile.sh SUITESPARSE_SOURCE CACHE COMPILER
# Lists of flags and of files are split on purpose; none holds a path of this machine.
# shellcheck disable=SC2086
set -eu
here=$(cd "$(dirname "$0")" && pwd)
. "$here/common.sh"
source=$1 cache=$2 cc=$3

exports="cs_di_amd cs_di_etree cs_di_post cs_di_counts cs_di_free camd_order curvet_nested_dissection"

# NGPL leaves out CHOLMOD's GPL modules. The last three flags make every platform order alike.
flags="-O2 -std=gnu11 -w -fPIC -ffunction-sections -fdata-sections -DNDEBUG -DNCOMPLEX -DNTIMER
  -DNGPL -DNCHECK -DUSE_GKRAND -fwrapv -fsigned-char -ffp-contract=off"
metis_flags="-Dsignal=curvet_signal -Draise=curvet_raise"

machine=$($cc -dumpmachine)
processor=$(echo "${machine%%-*}" | sed 's/^arm64$/aarch64/; s/^amd64$/x86_64/')
case $machine in
  *-linux-musl*) system=linux-musl library=libcurvet.so ;;
  *-linux*) system=linux library=libcurvet.so ;;
  *-darwin*) system=macos library=libcurvet.dylib ;;
  *-mingw32 | *-windows-gnu) system=windows library=curvet.dll flags="$flags -DUSE_GKREGEX" ;;
  *) fail "the native build does not know the platform $machine" ;;
esac

# Prints the named files of one folder: pick FOLDER/PREFIX NAME...
pick() {
  prefix=$1
  shift
  for name; do echo "$prefix$name.c"; done
}

# What the exports reach, and no more: the Windows linker wants even dead code to resolve.
cd "$source"
includes="SuiteSparse_config AMD/Include CAMD/Include COLAMD/Include CCOLAMD/Include
  CXSparse/Include CHOLMOD/Include"
files="SuiteSparse_config/SuiteSparse_config.c COLAMD/Source/colamd.c CCOLAMD/Source/ccolamd.c
  $(pick CXSparse/Source/cs_ add amd counts cumsum etree fkeep leaf malloc multiply post scatter \
    tdfs transpose util)
  $(pick CAMD/Source/camd_ 1 2 aat order postorder preprocess valid)
  $(pick AMD/Source/amd_ 2 post_tree postorder)
  $(pick CHOLMOD/Cholesky/cholmod_ amd analyze colamd etree postorder rowcolcounts)
  $(pick CHOLMOD/Partition/cholmod_ camd ccolamd csymamd metis nesdis)"
if [ -d CHOLMOD/SuiteSparse_metis ]; then # SuiteSparse 6 and later
  metis=CHOLMOD/SuiteSparse_metis
  includes="$includes CHOLMOD"
  metis_files=CHOLMOD/Partition/cholmod_metis_wrapper.c
else
  metis=metis-5.1.0
  metis_files="$(pick $metis/GKlib/ blas error mcore memory random sort timers util)
    $(pick $metis/libmetis/ auxapi balance bucketsort coarsen compress contig debug fm fortran gklib \
      graph initpart kmetis kwayfm kwayrefine mcutil minconn mincover mmd ometis options parmetis \
      pmetis refine separator sfm srefine timing util wspace)"
fi
includes="$includes $metis/include $metis/GKlib $metis/libmetis"
for file in CHOLMOD/Core/cholmod_*.c CHOLMOD/Utility/cholmod_*.c; do
  case $file in *_l_* | *'*'*) ;; *) files="$files $file" ;; esac
done
for file in $files $metis_files; do
  [ -f "$file" ] || fail "$source is not the source of SuiteSparse 5, 6 or 7: it has no $file"
done

folders=$(for file in $files $metis_files; do echo "${file%/*}"; done | sort -u)
key=library-$({
  echo "$cc $machine"
  $cc --version
  "$($cc -print-prog-name=ld)" -v 2>&1 || true
  cat "$here/compile.sh" "$here"/../c/*
  find $folders $includes -maxdepth 1 -name '*.[ch]' | sort -u | xargs cat
} | digest)
if [ -d "$cache/$key" ]; then
  echo "$cache/$key"
  exit
fi

echo "Compiling SuiteSparse for $system-$processor" >&2
version=$(awk '$1 == "#define" && $2 ~ /^SUITESPARSE_(MAIN|SUB|SUBSUB)_VERSION$/ {
  printf "%s%s", dot, $3; dot = "." }' SuiteSparse_config/SuiteSparse_config.h)
make_work_folder "$cache"
cd "$work"
out=$key/$system-$processor
mkdir -p "$out" include/sys

# Relative paths alone reach the compiler, so the output is the same wherever it is built.
ln -s "$source" src
cp "$here"/../c/* .
flags="$flags -Iinclude $(for folder in $includes; do echo "-Isrc/$folder"; done)"
if [ $metis = metis-5.1.0 ]; then
  sed 's/^#define IDXTYPEWIDTH 64/#define IDXTYPEWIDTH 32/' src/$metis/include/metis.h > include/metis.h
fi
[ $system != windows ] || : > include/sys/resource.h

jobs=$(getconf _NPROCESSORS_ONLN 2> /dev/null || echo 2)
# Each line is one compiler call. Objects are named by their whole path: METIS has two util.c.
{
  for file in $metis_files; do echo "$metis_flags src/$file -o $(echo "$file" | tr / -).o"; done
  for file in $files; do echo "src/$file -o $(echo "$file" | tr / -).o"; done
  echo "curvet.c -o curvet.o"
} | xargs -L 1 -P "$jobs" $cc $flags -c >&2 || fail "$cc could not compile SuiteSparse"

case $system in
  linux*)
    echo "{ global: $(printf '%s; ' $exports) local: *; };" > exports
    link="-shared -s -Wl,--version-script=exports,--gc-sections,--no-undefined,--build-id=none
      -Wl,-z,noexecstack,-z,relro,-z,now"
    ;;
  macos)
    printf '_%s\n' $exports > exports
    link="-dynamiclib -Wl,-exported_symbols_list,exports,-dead_strip,-x -install_name $library"
    ;;
  windows)
    printf '%s\n' EXPORTS $exports > exports.def
    link="-shared -s -static-libgcc exports.def
      -Wl,--gc-sections,--no-insert-timestamp,--disable-auto-image-base"
    ;;
esac
$cc -o $library ./*.o $link -lm >&2 || fail "$cc could not link SuiteSparse"
mv $library "$out/"

# gzip's trailer holds the CRC-32 that Java computes, lowest byte first.
crc=$(gzip -c < "$out/$library" | tail -c 8 | od -An -tx1 | awk 'NF { print $4 $3 $2 $1 }')
printf 'suitesparse=%s\ncrc32=%s\n' "$version" "$crc" > "$out/library.properties"
publish "$key" "$cache/$key"
echo "$cache/$key"
