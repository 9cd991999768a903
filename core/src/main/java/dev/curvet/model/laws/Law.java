package dev.curvet.model.laws;

import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A distribution with its arguments: a {@link Univariate} or a {@link Joint}. */
public abstract class Law implements Operand {
  final Arguments in;

  Law(Arguments in) {
    this.in = in;
  }

  public final Family<?> family() {
    return in.family;
  }

  public final List<Operand> arguments() {
    return List.of(in.operands);
  }

  @Override
  public final Law at(ToDoubleFunction<Scalar> values) {
    return family().at(arguments(), values);
  }

  @Override
  public final String toString() {
    return in.name;
  }
}
