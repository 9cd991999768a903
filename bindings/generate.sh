#!/bin/sh
# Regenerates the package dev.curvet.bindings.generated. Needs jextract on the PATH, and
# SuiteSparse's headers: generate.sh [INCLUDE_FOLDER]
set -eu
include=$(cd "${1:-/usr/include/suitesparse}" && pwd)
cd "$(dirname "$0")"
out=src/main/java/dev/curvet/bindings/generated
rm -rf "$out"
jextract --output src/main/java --target-package dev.curvet.bindings.generated \
  --header-class-name Functions -D NCOMPLEX -I "$include" -I ../native/src/main/c \
  --include-struct cs_di_sparse \
  --include-function cs_di_amd --include-function cs_di_etree --include-function cs_di_post \
  --include-function cs_di_counts --include-function cs_di_free \
  --include-function camd_order --include-constant CAMD_OK --include-constant CAMD_OUT_OF_MEMORY \
  --include-function curvet_nested_dissection \
  --include-constant CURVET_OK --include-constant CURVET_OUT_OF_MEMORY \
  src/main/jextract/suitesparse.h

# Two edits, for which jextract has no option. Symbols come from the library that the loader chose.
# The layout of C long goes: nothing uses it, and its cast to 64 bits would throw on Windows.
for file in "$out"/*.java; do
  sed -e '/ C_LONG = /d' -e '/\.or(Linker.nativeLinker().defaultLookup());/d' \
    -e 's/SymbolLookup.loaderLookup()/dev.curvet.bindings.internal.Loader.symbols();/' \
    "$file" > "$file.edited"
  mv "$file.edited" "$file"
done
grep -q 'Loader.symbols();' "$out/Functions.java"
