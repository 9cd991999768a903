package dev.curvet.model.laws;

import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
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

  /** Returns false if only the density of this, or of a part of it, is known. */
  public boolean hasDraws() {
    return Arrays.stream(in.operands)
        .allMatch(part -> !(part instanceof Law law) || law.hasDraws());
  }

  @Override
  public final void forEach(Consumer<Scalar> action) {
    arguments().forEach(argument -> argument.forEach(action));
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
