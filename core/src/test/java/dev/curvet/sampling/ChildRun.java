package dev.curvet.sampling;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A run in a process of its own, for tests to kill or to limit. */
final class ChildRun {
  static final Hierarchy MODEL = Hierarchy.ofSize(100);

  private static volatile boolean drawing;

  private ChildRun() {}

  static Sampler sampler(Path folder) {
    return Runs.quick(MODEL)
        .method(Method.MCRMHMC)
        .chains(2)
        .warmup(300)
        .draws(3000)
        .output(folder);
  }

  /** Starts a JVM, through the words of {@code launcher} if there are any. */
  static Process start(List<String> launcher, String mode, Path folder) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx32m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-cp", classPath()));
    command.addAll(List.of(ChildRun.class.getName(), mode, folder.toString()));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static String classPath() {
    String modules = System.getProperty("jdk.module.path");
    String classes = System.getProperty("java.class.path");
    return modules == null ? classes : modules + File.pathSeparator + classes;
  }

  public static void main(String[] args) {
    Path folder = Path.of(args[1]);
    switch (args[0]) {
      case "sample" -> sampler(folder).run();
      case "resume-slowly" -> {
        Sampler sampler = Sampler.resume(MODEL, folder).threads(2).cancelWhen(ChildRun::dawdle);
        sampler.listener(
            progress -> {
              if (progress.isSampling() && !drawing) {
                drawing = true;
                System.out.println("drawing");
              }
            });
        System.out.println("ready");
        sampler.run();
      }
      case "outgrow-the-heap" -> {
        // Each has more bytes of draws than the heap: one in many columns, the other in few.
        summarise(Runs.quick(Hierarchy.ofSize(2000)).draws(2500).output(folder.resolve("wide")));
        summarise(Runs.quick().draws(500_000).output(folder.resolve("long")));
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  private static void summarise(Sampler sampler) {
    System.out.println(sampler.method(Method.TRANSPORT).run().summary().get("mu").mean());
  }

  private static boolean dawdle() {
    LockSupport.parkNanos(drawing ? 5_000_000 : 1_000_000);
    return false;
  }
}
