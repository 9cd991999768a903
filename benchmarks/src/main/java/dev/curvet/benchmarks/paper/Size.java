package dev.curvet.benchmarks.paper;

import java.util.Locale;

/** How much of the paper's work is done. */
enum Size {
  QUICK(10, 2),
  FULL(1, Paper.REPLICAS);

  /** The paper's numbers of iterations are divided by this. */
  final int divisor;

  final int replicas;

  Size(int divisor, int replicas) {
    this.divisor = divisor;
    this.replicas = replicas;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
