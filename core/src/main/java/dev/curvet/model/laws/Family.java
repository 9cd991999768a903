package dev.curvet.model.laws;

import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A distribution in one parameterisation, before its arguments are given.
 *
 * @param ranks for each argument: 0 for a number, 1 for a vector, 2 for a matrix
 */
public record Family<L extends Law>(
    String name, List<Integer> ranks, Function<Arguments, L> constructor) {

  /** Returns a family whose arguments have these ranks, one digit each. */
  public static <L extends Law> Family<L> define(
      String name, String ranks, Function<Arguments, L> constructor) {
    return new Family<>(name, ranks.chars().mapToObj(c -> c - '0').toList(), constructor);
  }

  /** Returns the same family under the name that errors should use. */
  public Family<L> as(String newName) {
    return new Family<>(newName, ranks, constructor);
  }

  /**
   * Returns the distribution with these arguments, whose array is kept.
   *
   * @throws IllegalArgumentException if a constant is out of range
   */
  public L of(Operand... arguments) {
    return constructor.apply(new Arguments(this, arguments));
  }

  /** Returns the distribution with the values that these arguments have in one draw. */
  public L at(List<Operand> arguments, ToDoubleFunction<Scalar> values) {
    var constants = new Operand[arguments.size()];
    Arrays.setAll(constants, k -> arguments.get(k).at(values));
    return of(constants);
  }
}
