package dev.curvet.compile;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import java.util.stream.IntStream;

/** Shorthand for writing a graph in a test. Variable i is coordinate i. */
final class Sketch {
  final Graph graph = new Graph();
  final int dimension;
  private final Ints terms = new Ints();

  Sketch(int dimension) {
    this.dimension = dimension;
  }

  int x(int i) {
    return graph.variable(i);
  }

  int number(double value) {
    return graph.constant(value);
  }

  int of(Op op, int a) {
    return graph.unary(op, a);
  }

  int of(Op op, int a, int b) {
    return graph.binary(op, a, b);
  }

  int plus(int a, int b) {
    return of(Op.ADD, a, b);
  }

  int minus(int a, int b) {
    return of(Op.SUB, a, b);
  }

  int times(int a, int b) {
    return of(Op.MUL, a, b);
  }

  int scaled(double factor, int a) {
    return times(number(factor), a);
  }

  int exp(int a) {
    return of(Op.EXP, a);
  }

  int normal(int value, int mean, int scale) {
    int z = of(Op.DIV, minus(value, mean), scale);
    return minus(times(scaled(-0.5, z), z), of(Op.LOG, scale));
  }

  /** Returns the same value, buried too deep for any kernel. */
  int onTape(int node) {
    for (int depth = 0; depth < 320; depth++) {
      node = of(Op.POW, node, number(1));
    }
    return node;
  }

  Sketch add(int term) {
    graph.addTerm(term);
    terms.add(term);
    return this;
  }

  Program compile(int latentCount, int... outputs) {
    return Program.of(graph, IntStream.range(0, dimension).toArray(), latentCount, outputs);
  }

  /** Returns the log density as written, by none of the compiler's machinery. */
  double density(double[] x) {
    double total = 0;
    for (double term : graph.evaluate(terms.toArray(), x)) {
      total += term;
    }
    return total;
  }
}
