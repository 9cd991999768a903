package dev.curvet.target.internal;

import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Columns that are computed from a draw after it is made, and have no effect on the chain. */
public interface Quantities {
  Quantities NONE = of(List.of(), () -> (_, _, _, _) -> {});

  /** Computes the quantities on one thread. */
  interface Writer {
    /**
     * Overwrites {@code out} with one value for each column.
     *
     * @param x the draw, in the model's own coordinates
     * @param recorded what the model's evaluator records there
     */
    void write(double[] x, double[] recorded, UniformRandomProvider random, double[] out);
  }

  List<String> columns();

  Writer newWriter();

  static Quantities of(List<String> columns, Supplier<Writer> writers) {
    return new Quantities() {
      @Override
      public List<String> columns() {
        return columns;
      }

      @Override
      public Writer newWriter() {
        return writers.get();
      }
    };
  }
}
