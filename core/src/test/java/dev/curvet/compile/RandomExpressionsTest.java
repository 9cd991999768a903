package dev.curvet.compile;

import dev.curvet.compile.graph.Op;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomExpressionsTest {
  private static final int[] LANES = {1, 3, 7, 8, 9, 32, 33, 47};
  private static final Op[] FUNCTIONS =
      EnumSet.range(Op.ADD, Op.LOG1M_EXP_MINUS_EXP).stream()
          .filter(op -> op.arity > 0)
          .toArray(Op[]::new);

  @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
  void threeOrdersMatchDifferencesAndTheTwinsMatchEachOther(@ForAll long seed) {
    var random = new Random(seed);
    int lanes = LANES[random.nextInt(LANES.length)];
    var s = new Sketch(lanes + 3);
    for (int family = 0; family < 2; family++) {
      long shape = random.nextLong();
      boolean deep = random.nextInt(5) == 0;
      for (int lane = 0; lane < lanes; lane++) {
        int[] inputs = {lane, lane + 1, random.nextInt(s.dimension), lanes + 1, lanes + 2};
        int term = expression(s, new Random(shape), k -> s.x(inputs[k]), random, deep);
        s.add(s.scaled(random.nextDouble(), term));
      }
    }
    Program program = Checks.verify(s, random.nextInt(s.dimension + 1));
    Checks.assertTwinsAgree(program, random.doubles(s.dimension, -1, 1).toArray());
  }

  /** Each step reuses earlier values. All stay within a few units, where differences are sound. */
  private static int expression(
      Sketch s, Random shape, IntUnaryOperator input, Random data, boolean deep) {
    List<Integer> values = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      values.add(input.applyAsInt(shape.nextInt(5)));
    }
    values.add(s.number(data.nextInt(4) == 0 ? data.nextInt(2) : data.nextDouble()));
    values.add(s.number(shape.nextDouble()));
    int last = values.getFirst();
    for (int step = shape.nextInt(2, 7); step > 0; step--) {
      int other = values.get(shape.nextInt(values.size()));
      int exponent = values.get(shape.nextInt(2, 5));
      last = apply(s, shape, last, other, exponent);
      values.add(last);
      if (deep && step == 2) {
        last = s.onTape(last);
      }
    }
    return last;
  }

  private static int apply(Sketch s, Random shape, int a, int b, int exponent) {
    int choice = shape.nextInt(FUNCTIONS.length + 2);
    if (choice == FUNCTIONS.length) {
      return s.graph.dot(new double[] {0.5, -0.25}, new int[] {a, b});
    }
    if (choice > FUNCTIONS.length) {
      // Far from its threshold, with a branch that is NaN when it is not taken.
      int unused = s.of(Op.LOG, s.minus(a, s.number(1000)));
      return s.graph.where(b, s.number(900), s.times(a, b), unused);
    }
    Op op = FUNCTIONS[choice];
    return switch (op) {
      case DIV -> s.of(op, a, positive(s, shape, b));
      case POW ->
          s.of(
              op,
              positive(s, shape, a),
              shape.nextBoolean() ? exponent : s.number(shape.nextInt(-4, 5) / 2.0));
      case SQRT, LOG, LOG1P, LGAMMA -> s.of(op, positive(s, shape, a));
      case LOG1M_EXP -> s.of(op, s.of(Op.NEG, positive(s, shape, a)));
      case EXP, EXPM1, LOG1M_EXP_MINUS_EXP -> s.of(op, s.of(Op.SIN, a));
      default -> op.arity == 1 ? s.of(op, a) : s.of(op, a, b);
    };
  }

  /** In the forms that the algebra rewrites, and in one that it leaves alone. */
  private static int positive(Sketch s, Random shape, int a) {
    int plain = s.plus(s.of(Op.INV_LOGIT, a), s.number(0.5));
    return switch (shape.nextInt(5)) {
      case 0 -> s.exp(s.of(Op.INV_LOGIT, a));
      case 1 -> s.times(s.scaled(0.4, s.exp(plain)), plain);
      case 2 -> s.of(Op.DIV, s.number(1.5), plain);
      case 3 -> s.of(Op.INV_LOGIT, plain);
      default -> plain;
    };
  }
}
