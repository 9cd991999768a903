# Sourced by the launchers, which set $jdk and $home: records the classes that the command loads,
# for faster starts. That is tried once for each JDK and each kind of model, java or stan, by one
# process, if the folder is writable.
# The Vector API stays out of the cache, since that module is loaded only after the JVM starts,
# and the JIT's profiles too, since those of a small model slow a large one down.
# shellcheck shell=sh disable=SC2154

record_cache() (
  work=$home/lib/recording
  ! cmp -s "$jdk/release" "$home/lib/$1.aot.jdk" && mkdir "$work" 2>/dev/null || exit 0
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  echo "curvet: preparing faster starts, just this once" >&2
  rm -f "$home/lib/$1.aot"
  cd "$work"
  # The manifest's class path has this copy ahead of the original. Both caches rest on the same one.
  for jar in "$home"/lib/picocli-*.jar; do
    [ ! -f "$home/lib/cacheable/${jar##*/}" ] || continue
    "$jdk/bin/java" -XX:TieredStopAtLevel=1 -cp "$home/lib/curvet-cli.jar" dev.curvet.cli.CacheableJar \
      "$jar" copy.jar </dev/null >/dev/null 2>&1 &&
      mkdir -p "$home/lib/cacheable" && mv copy.jar "$home/lib/cacheable/${jar##*/}" || :
  done
  if LC_ALL=C.UTF-8 "$jdk/bin/java" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:AOTCacheOutput="$1.aot" \
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining -Dcurvet.kernels=scalar \
    -XX:TieredStopAtLevel=1 -Dcurvet.rehearsal="$1" -jar "$home/lib/curvet-cli.jar" \
    </dev/null >"$home/lib/$1.aot.log" 2>&1; then
    mv "$1.aot" "$home/lib" 2>/dev/null || :
  fi
  cat "$jdk/release" >"$home/lib/$1.aot.jdk"
)
