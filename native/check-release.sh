#!/bin/sh
# Builds the release jar and checks each of its libraries: native/check-release.sh [MAVEN_FLAG]...
# Needs gcc, gcc-aarch64-linux-gnu, gcc-mingw-w64-x86-64-win32, qemu-user and unzip, on x86-64 Linux.
# CURVET_CHECK_REBUILD=true also builds everything afresh, and compares the bytes.
set -eu
cd "$(dirname "$0")"
. src/main/sh/common.sh

mvn -q -B -f ../pom.xml -pl native -Prelease package "$@"
make_work_folder target
unzip -q target/curvet-native-*.jar -d "$work"
libraries=$work/META-INF/curvet/native
grep -q '^Automatic-Module-Name: dev.curvet.natives' "$work/META-INF/MANIFEST.MF" ||
  fail "the jar has no module name"
for file in NOTICE.txt licenses/LGPL-2.1.txt licenses/MT19937-64.txt; do
  [ -s "$libraries/$file" ] || fail "the jar has no $file"
done

for processor in x86_64 aarch64; do
  library=$libraries/linux-$processor/libcurvet.so
  $processor-linux-gnu-gcc -O1 -o "$work/check" src/test/c/check.c -ldl
  emulator=
  [ $processor = x86_64 ] || emulator="qemu-$processor -L /usr/$processor-linux-gnu"
  $emulator "$work/check" "$library" > "$work/$processor.txt"
  if $processor-linux-gnu-objdump -p "$library" | grep NEEDED | grep -Ev ' (lib[cm]\.so|ld-linux)'; then
    fail "the $processor library needs more than the C library"
  fi
done
diff "$work/x86_64.txt" "$work/aarch64.txt" || fail "aarch64 and x86_64 give different answers"
cat "$work/aarch64.txt"
echo "linux-aarch64 ran under qemu-user, with the same answers as linux-x86_64"

x86_64-w64-mingw32-objdump -p "$libraries/windows-x86_64/curvet.dll" > "$work/dll.txt"
for name in $(nm -D --defined-only "$libraries/linux-x86_64/libcurvet.so" | cut -d ' ' -f 3); do
  grep -q "] $name\$" "$work/dll.txt" || fail "the Windows library does not export $name"
done
if grep 'DLL Name' "$work/dll.txt" | grep -Eiv ' (kernel32|msvcrt)\.dll'; then
  fail "the Windows library needs a DLL that Windows lacks"
fi
echo "windows-x86_64 has the same exports and needs only system DLLs; it was not run"

(cd "$libraries/source" && CURVET_SUITESPARSE=suitesparse CURVET_REQUIRE_NATIVE=true \
  sh native/src/main/sh/build.sh ../shipped x86_64-linux-gnu-gcc)
cmp "$libraries/linux-x86_64/libcurvet.so" "$libraries/shipped/META-INF/curvet/native/linux-x86_64/libcurvet.so" ||
  fail "the source in the jar does not give the library in the jar"
rm -r "$libraries/shipped"
echo "the source in the jar builds the same library"

# Builds that cannot compile go on and say why, unless the library is required.
without() {
  reason=$1
  shift
  env "$@" sh src/main/sh/build.sh "$work/plain" 2> "$work/log" || fail "the build failed: $reason"
  grep -q "WARNING.*$reason" "$work/log" &&
    grep -q "$reason" "$work/plain/META-INF/curvet/native/not-built.txt" ||
    fail "the build did not say: $reason"
  if env CURVET_REQUIRE_NATIVE=true "$@" sh src/main/sh/build.sh "$work/plain" 2> "$work/log"; then
    fail "a required library was left out: $reason"
  fi
}
without "no C compiler" CC=absent-compiler
without "is not the source of SuiteSparse" CURVET_SUITESPARSE=src
echo "with no compiler or no source, the build warns and goes on"

[ "${CURVET_CHECK_REBUILD:-}" = true ] || exit 0
CURVET_CACHE=$work/cache CURVET_REQUIRE_NATIVE=true sh src/main/sh/build.sh "$work/again" \
  x86_64-linux-gnu-gcc aarch64-linux-gnu-gcc x86_64-w64-mingw32-gcc
diff -r "$libraries" "$work/again/META-INF/curvet/native" || fail "the build is not reproducible"
echo "a build in another folder, with an empty cache, gave the same bytes"
