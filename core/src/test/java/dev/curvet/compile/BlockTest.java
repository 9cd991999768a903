package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Interpreter;
import dev.curvet.compile.graph.Op;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a model with blocks against the same model in scalars. */
class BlockTest {
  private static final Offset<Double> CLOSE = within(1e-10);

  /** (a, b) to (a b, √a + b). */
  private record Pair() implements Block {
    @Override
    public int inputCount() {
      return 2;
    }

    @Override
    public int outputCount() {
      return 2;
    }

    @Override
    public double cost() {
      return 10;
    }

    @Override
    public Worker newWorker() {
      return new Worker(this) {
        @Override
        protected Breakdown evaluate() {
          out[0] = in[0] * in[1];
          out[1] = Math.sqrt(in[0]) + in[1];
          return in[0] < 0 ? Breakdown.SOLVER_FAILED : null;
        }

        @Override
        public void pullBack() {
          inDelta[0] = outDelta[0] * in[1] + outDelta[1] * 0.5 / Math.sqrt(in[0]);
          inDelta[1] = outDelta[0] * in[0] + outDelta[1];
        }
      };
    }
  }

  private static int[] pair(Graph g, boolean block, int a, int b) {
    return block
        ? g.apply(new Pair(), new int[] {a, b})
        : new int[] {g.binary(Op.MUL, a, b), g.binary(Op.ADD, g.unary(Op.SQRT, a), b)};
  }

  /** Two parameters go through two blocks, whose results scale and shift a chain of latents. */
  private static Graph chain(int n, boolean block) {
    var g = new Graph();
    int[] first = pair(g, block, g.variable(n), g.unary(Op.SIN, g.variable(n + 1)));
    int[] second = pair(g, block, g.unary(Op.EXP, first[0]), first[1]);
    g.addTerm(second[0]);
    for (int i = 0; i < n; i++) {
      int step = g.binary(Op.MUL, first[0], g.variable((i + 1) % n));
      int scaled = g.binary(Op.MUL, second[1], g.binary(Op.SUB, g.variable(i), step));
      g.addTerm(g.unary(Op.SOFTPLUS, g.binary(Op.ADD, scaled, g.variable(n))));
    }
    return g;
  }

  private static Program compile(Graph graph, int dimension, int latents, int... outputs) {
    return Program.of(graph, IntStream.range(0, dimension).toArray(), latents, outputs);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40})
  void transportsCallsAreExactWhereBlocksTouchOnlyParameters(int n) {
    double[] x = new Random(1).doubles(n + 2, 0.3, 0.9).toArray();
    assertThat(transportCalls(compile(chain(n, true), n + 2, n), x))
        .containsExactly(transportCalls(compile(chain(n, false), n + 2, n), x), CLOSE);
  }

  private static double[] transportCalls(Program program, double[] x) {
    int n = x.length - 2;
    Kernels kernels = program.newEvaluator();
    Pattern pattern = program.hessianPattern();
    double[][] results = new double[7][x.length];
    double[] values = new double[pattern.entryCount()];
    double[] weights = new double[values.length];
    results[0][0] = kernels.latentNewton(x, results[1], values);
    results[0][1] = kernels.logDensity(x, results[2]);
    for (int k = 0; k < values.length; k++) {
      if (pattern.row(k) < n) {
        weights[k] = Math.sin(pattern.row(k) + 7 * pattern.column(k));
        results[3][pattern.row(k)] += weights[k] * values[k];
      }
    }
    kernels.latentThirdAgainst(x, weights, results[4]);
    double[] v = new Random(2).doubles(x.length, -1, 1).toArray();
    kernels.hessianTimes(x, v, results[5]);
    Arrays.fill(v, n, n + 2, 0);
    kernels.hessianTimes(x, v, results[6]);
    Arrays.fill(results[1], n, n + 2, 0);
    Arrays.fill(results[5], n, n + 2, 0);
    return Arrays.stream(results).flatMapToDouble(Arrays::stream).toArray();
  }

  @Test
  void aCallThatNeedsMoreOfABlockCostsInfinityAndIsRefused() {
    Kernels parameters = compile(chain(3, true), 5, 3).newEvaluator();
    Kernels latents = compile(chain(3, true), 5, 4).newEvaluator();
    assertThat(Arrays.stream(Call.values()).filter(c -> Double.isInfinite(parameters.cost(c))))
        .containsExactly(Call.HESSIAN, Call.THIRD_ALONG, Call.THIRD_AGAINST);
    assertThat(Arrays.stream(Call.values()).filter(c -> Double.isFinite(latents.cost(c))))
        .containsExactly(Call.GRADIENT);
    assertThatThrownBy(() -> parameters.negativeHessian(new double[5], new double[15]))
        .hasMessageContaining("only a first derivative");
  }

  @Test
  void theInterpreterAndACopyOfTheGraphAgreeWithTheCompiledGradient() {
    double[] x = {0.3, -0.2, 0.5, 0.7, 0.4};
    double[] expected = new double[5];
    double density = compile(chain(3, false), 5, 0).newEvaluator().logDensity(x, expected);
    Graph graph = chain(3, true);
    var copy = new Graph();
    int[] nodes = new int[graph.size()];
    for (int node = 0; node < nodes.length; node++) {
      int[] operands = new int[graph.operandCount(node)];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = nodes[graph.operand(node, k)];
      }
      nodes[node] = copy.copy(graph, node, operands);
    }
    IntStream.range(0, graph.termCount()).forEach(t -> copy.addTerm(nodes[graph.term(t)]));
    double[] gradient = new double[5];
    assertThat(new Interpreter(copy, x).gradient(gradient)).isCloseTo(density, CLOSE);
    assertThat(gradient).containsExactly(expected, CLOSE);
  }

  @Test
  void aFailedBlockGivesItsCauseAndIsHiddenByABranchNotTaken() {
    var g = new Graph();
    int root = pair(g, true, g.variable(0), g.variable(1))[1];
    g.addTerm(g.where(g.variable(1), g.constant(0), root, g.variable(0)));
    Kernels kernels = compile(g, 2, 0, root).newEvaluator();
    double[] gradient = new double[2];
    assertThat(kernels.logDensity(new double[] {-1, 1}, gradient)).isEqualTo(-1);
    assertThat(gradient).containsExactly(1, 0);
    assertThat(kernels.logDensity(new double[] {-1, -1}, gradient)).isNaN();
    assertThat(kernels.breakdown(new double[] {-1, -1})).isEqualTo(Breakdown.SOLVER_FAILED);
    assertThat(kernels.breakdown(new double[] {4, -1})).isNull();
    double[] row = new double[1];
    kernels.record(new double[] {4, -1}, row);
    assertThat(row).containsExactly(1);
    assertThatThrownBy(() -> pair(g, true, g.constant(-1), g.constant(0)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
