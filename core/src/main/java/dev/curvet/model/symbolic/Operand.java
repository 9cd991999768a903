package dev.curvet.model.symbolic;

import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** What a distribution takes: a {@link Scalar}, a {@link Tensor}, or another distribution. */
public interface Operand {
  /** Returns the same thing, with each scalar in it replaced by its value. */
  Operand at(ToDoubleFunction<Scalar> values);

  /** Passes on each scalar in this. */
  void forEach(Consumer<Scalar> action);
}
