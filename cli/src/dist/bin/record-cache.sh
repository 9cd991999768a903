# Sourced by the launchers, which set $jdk and $home: records the classes that the command loads,
# for faster starts. That is tried once for each JDK, by one process, if the folder is writable.
# The Vector API stays out of the cache, since that module is loaded only after the JVM starts,
# and the JIT's profiles too, since those of a small model slow a large one down.
# shellcheck shell=sh disable=SC2154

record_cache() (
  work=$home/lib/recording
  ! cmp -s "$jdk/release" "$home/lib/curvet.aot.jdk" && mkdir "$work" 2>/dev/null || exit 0
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  echo "curvet: preparing faster starts, just this once" >&2
  rm -f "$home/lib/curvet.aot"
  cd "$work"
  if LC_ALL=C.UTF-8 "$jdk/bin/java" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:AOTCacheOutput=curvet.aot \
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining -Dcurvet.kernels=scalar \
    -XX:TieredStopAtLevel=1 -Dcurvet.rehearsal=true -jar "$home/lib/curvet-cli.jar" \
    </dev/null >"$home/lib/curvet.aot.log" 2>&1; then
    mv curvet.aot "$home/lib" 2>/dev/null || :
  fi
  cat "$jdk/release" >"$home/lib/curvet.aot.jdk"
)
