package dev.curvet.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Interpreter;
import dev.curvet.compile.graph.Op;
import dev.curvet.target.internal.LatentKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds what is proved of random graphs to their values along random lines. */
class ProofTest {
  private static final int LATENTS = 2;
  private static final int[] COORDINATES = {0, 1, 2, 3};
  private static final double[] CONSTANTS = {-2, -1, -0.5, 0, 0.5, 1, 2, 3};
  private static final List<Op> UNARY =
      Arrays.stream(Op.values()).filter(op -> op.arity == 1).toList();
  private static final List<Op> COMMON =
      List.of(Op.EXP, Op.EXP, Op.LOG, Op.LOG, Op.NEG, Op.SOFTPLUS, Op.INV_LOGIT, Op.LOG1P, Op.SQRT);
  private static final List<Op> BINARY =
      List.of(Op.ADD, Op.SUB, Op.MUL, Op.MUL, Op.DIV, Op.POW, Op.LOG_SUM_EXP);

  /** The proof takes factors to be finite: an infinite one leaves no gradient to sample with. */
  private static final List<Op> FACTORS = List.of(Op.MUL, Op.DIV, Op.POW);

  private final Random random = new Random(1);

  @Test
  void whatIsProvedIsConcaveAndHasNoWall() {
    Map<LatentKind, Integer> counts = new EnumMap<>(LatentKind.class);
    List<String> wrong = new ArrayList<>();
    int refuted = 0;
    for (int trial = 0; trial < Integer.getInteger("curvet.trials", 80_000); trial++) {
      Graph graph = randomGraph();
      var latents = new BitSet();
      latents.set(0, LATENTS);
      LatentKind kind = new Prover(new TermGraph(graph, COORDINATES)).kind(latents);
      counts.merge(kind, 1, Integer::sum);
      if (kind == LatentKind.UNPROVED) {
        refuted += trial < 1000 && !holds(graph, LatentKind.LOG_CONCAVE) ? 1 : 0;
      } else if (!holds(graph, kind)) {
        wrong.add(
            kind
                + ": "
                + IntStream.range(0, graph.termCount())
                    .mapToObj(t -> show(graph, graph.term(t)))
                    .toList());
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(counts.get(LatentKind.LOG_CONCAVE)).isGreaterThan(1500);
    assertThat(refuted).as("the check can fail").isGreaterThan(200);
  }

  /** Takes differences along lines: the second is never positive, or else the third is zero. */
  private boolean holds(Graph graph, LatentKind kind) {
    for (int line = 0; line < 12; line++) {
      double[] x = random.doubles(COORDINATES.length, -1.5, 1.5).toArray();
      double[] step = random.doubles(LATENTS, -0.4, 0.4).toArray();
      double[] f = new double[4];
      double size = 1;
      for (int k = 0; k < f.length; k++) {
        Arrays.setAll(x, i -> x[i] + (i < LATENTS ? step[i] : 0));
        var interpreter = new Interpreter(graph, x.clone());
        for (int t = 0; t < graph.termCount(); t++) {
          f[k] += interpreter.value(graph.term(t));
        }
        for (int node = 0; node < graph.size(); node++) {
          double value = Math.abs(interpreter.value(node));
          boolean infiniteFactor = FACTORS.contains(graph.op(node)) && Double.isInfinite(value);
          size =
              infiniteFactor
                  ? value
                  : value > 0 && value < 1 / 0.0
                      ? Math.max(size, Math.max(value, 1e-3 / value))
                      : size;
        }
      }
      long finite = Arrays.stream(f).filter(Double::isFinite).count();
      double excess =
          kind == LatentKind.GAUSSIAN
              ? Math.abs(f[0] - 3 * f[1] + 3 * f[2] - f[3])
              : f[0] - 2 * f[1] + f[2];
      // Where a value is extreme, rounding and overflow say nothing of the mathematics.
      if (size < 300 && finite > 0 && (finite < f.length || excess > 1e-8)) {
        return false;
      }
    }
    return true;
  }

  private Graph randomGraph() {
    var graph = new Graph();
    List<Integer> made = new ArrayList<>();
    for (int terms = 1 + random.nextInt(2); terms > 0; terms--) {
      int term = expression(graph, made, 1 + random.nextInt(4));
      graph.addTerm(random.nextBoolean() ? term : graph.unary(Op.NEG, term));
    }
    return graph;
  }

  private int expression(Graph graph, List<Integer> made, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return switch (random.nextInt(made.isEmpty() ? 3 : 4)) {
        case 0 -> graph.constant(CONSTANTS[random.nextInt(CONSTANTS.length)]);
        case 1, 2 -> graph.variable(random.nextInt(COORDINATES.length));
        default -> pick(made);
      };
    }
    int a = expression(graph, made, depth - 1);
    int b = expression(graph, made, random.nextInt(depth));
    int node =
        switch (random.nextInt(12)) {
          case 0 -> graph.unary(pick(UNARY), a);
          case 1, 2, 3, 4 -> graph.unary(pick(COMMON), a);
          case 5 -> graph.binary(Op.MUL, graph.binary(pick(BINARY), a, b), a);
          case 6 -> guard(graph, a, b, expression(graph, made, depth - 1));
          case 7 -> probabilityBetween(graph, a, b, expression(graph, made, 0));
          default ->
              random.nextBoolean()
                  ? graph.binary(pick(BINARY), a, b)
                  : graph.binary(pick(BINARY), b, a);
        };
    made.add(node);
    return node;
  }

  private int guard(Graph graph, int a, int b, int c) {
    int zero = graph.constant(0);
    int impossible = graph.constant(Double.NEGATIVE_INFINITY);
    return switch (random.nextInt(3)) {
      case 0 -> graph.where(zero, b, c, impossible);
      case 1 -> graph.where(b, zero, impossible, c);
      default -> graph.where(b, zero, a, c);
    };
  }

  private int probabilityBetween(Graph graph, int a, int b, int c) {
    int upper = graph.unary(Op.INV_LOGIT, graph.binary(pick(BINARY), b, a));
    int lower = graph.unary(Op.INV_LOGIT, graph.binary(pick(BINARY), c, a));
    return graph.unary(Op.LOG, graph.binary(Op.SUB, upper, lower));
  }

  private static String show(Graph graph, int node) {
    return switch (graph.op(node)) {
      case CONSTANT -> "" + graph.value(node);
      case VARIABLE -> "xyab".charAt(graph.variableId(node)) + "";
      default ->
          graph.op(node)
              + IntStream.range(0, graph.operandCount(node))
                  .mapToObj(k -> show(graph, graph.operand(node, k)))
                  .toList()
                  .toString();
    };
  }

  private <T> T pick(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
