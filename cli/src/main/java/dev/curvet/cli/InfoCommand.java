package dev.curvet.cli;

import dev.curvet.bindings.SuiteSparse;
import dev.curvet.examples.Examples;
import dev.curvet.sparse.kernels.Simd;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import jdk.incubator.vector.DoubleVector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Says what this installation runs on. */
@Command(name = "info", description = "Show the version, and the back end and kernels in use.")
final class InfoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Runtime runtime = Runtime.getRuntime();
    out.println(new Main.Version().getVersion()[0]);
    out.println("java:     " + Runtime.version() + " in " + System.getProperty("java.home"));
    out.println(
        "machine:  %s %s, %s processors, heap up to %s MB"
            .formatted(
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                runtime.availableProcessors(),
                runtime.maxMemory() >> 20));
    out.println(
        "backend:  %s (%s)"
            .formatted(SuiteSparse.load().isPresent() ? "native" : "java", SuiteSparse.status()));
    out.println("kernels:  " + (Simd.ENABLED ? "vector (" + Lanes.count() + " lanes)" : "scalar"));
    out.println("models:   " + String.join(", ", Examples.names()));
    return 0;
  }

  /** A class of its own, so that it is loaded only where the Vector API is. */
  private static final class Lanes {
    static int count() {
      return DoubleVector.SPECIES_PREFERRED.length();
    }
  }
}
