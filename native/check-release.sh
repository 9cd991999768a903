#!/bin/sh
# Builds the release jar and checks each of its libraries: native/check-release.sh [MAVEN_FLAG]...
# Needs gcc, gcc-aarch64-linux-gnu, gcc-mingw-w64-x86-64-win32, qemu-user and unzip, on x86-64 Linux.
set -eu
cd "$(dirname "$0")"
. src/main/sh/common.sh

mvn -q -B -f ../pom.xml -pl native -Prelease package "$@"
make_work_folder target
unzip -q target/curvet-native-*.jar -d "$work"
libraries=$work/META-INF/curvet/native
grep -q '^Automatic-Module-Name: dev.curvet.natives' "$work/META-INF/MANIFEST.MF" ||
  fail "the jar has no module name"
for file in NOTICE.txt licenses/LGPL-2.1.txt; do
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
