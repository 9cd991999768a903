package dev.curvet.bindings.internal;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.bindings.SuiteSparse;
import dev.curvet.fallback.Graph;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
final class LeakTest {
  private static final int ANALYSES = 100_000;
  private static final int THREADS = 4;

  /** Half of what losing malloc's smallest block, 32 bytes, in each analysis would add up to. */
  private static final long LIMIT = 16L * ANALYSES;

  @Test
  void aHundredThousandAnalysesOnFourThreadsLeakNoNativeMemory() throws Exception {
    assertThat(Bundled.library()).isNotEmpty();
    assumeTrue(Linker.nativeLinker().defaultLookup().find("mallinfo2").isPresent(), "needs glibc");
    List<String> growth = new Jvm(Workload.class, Jvm.CLASS_PATH).lines(0);
    assertThat(Long.parseLong(growth.get(0))).as("bytes kept").isLessThan(LIMIT);
    assertThat(Long.parseLong(growth.get(1))).as("a planted leak").isGreaterThan(LIMIT);
  }

  /** Prints how far malloc's bytes in use grow over the analyses, and then over a planted leak. */
  static final class Workload {
    private static final Graph GRID = Graph.grid(5, 2);
    private static final SuiteSparse LIBRARY = SuiteSparse.load().orElseThrow();
    private static final int[] EXPECTED = analyse();

    /** struct mallinfo2 is ten size_t; these two count mapped and ordinary blocks in use. */
    private static final int MAPPED = 4;

    private static final int ORDINARY = 7;
    private static final MethodHandle MALLINFO =
        Linker.nativeLinker()
            .downcallHandle(
                Linker.nativeLinker().defaultLookup().findOrThrow("mallinfo2"),
                FunctionDescriptor.of(
                    MemoryLayout.structLayout(MemoryLayout.sequenceLayout(10, JAVA_LONG))));

    private Workload() {}

    public static void main(String[] args) throws Throwable {
      try (ExecutorService threads = Executors.newFixedThreadPool(THREADS)) {
        growth(threads, ANALYSES / 20, Workload::check);
        System.out.println(growth(threads, ANALYSES, Workload::check));
        System.out.println(growth(threads, ANALYSES, () -> Arena.global().allocate(1)));
      }
    }

    private static long growth(ExecutorService threads, int times, Runnable task) throws Throwable {
      long before = bytesInUse();
      List<Future<?>> shares = new ArrayList<>();
      for (int thread = 0; thread < THREADS; thread++) {
        shares.add(
            threads.submit(
                () -> {
                  for (int k = 0; k < times / THREADS; k++) {
                    task.run();
                  }
                }));
      }
      for (Future<?> share : shares) {
        share.get();
      }
      return bytesInUse() - before;
    }

    private static long bytesInUse() throws Throwable {
      try (Arena arena = Arena.ofConfined()) {
        var info = (MemorySegment) MALLINFO.invokeExact((SegmentAllocator) arena);
        return info.getAtIndex(JAVA_LONG, MAPPED) + info.getAtIndex(JAVA_LONG, ORDINARY);
      }
    }

    private static void check() {
      if (!Arrays.equals(analyse(), EXPECTED)) {
        throw new AssertionError("an analysis gave another answer");
      }
    }

    /** Calls every native function, and returns a hash of each answer. */
    private static int[] analyse() {
      int n = GRID.n;
      int[] parent = LIBRARY.eliminationTree(n, GRID.pointers, GRID.indices);
      int[] postorder = LIBRARY.postorder(parent);
      return new int[] {
        Arrays.hashCode(LIBRARY.columnCounts(n, GRID.pointers, GRID.indices, parent, postorder)),
        Arrays.hashCode(LIBRARY.order(n, GRID.pointers, GRID.indices, null)),
        Arrays.hashCode(LIBRARY.order(n, GRID.pointers, GRID.indices, new int[n])),
        Arrays.hashCode(LIBRARY.nestedDissection(n, GRID.pointers, GRID.indices))
      };
    }
  }
}
