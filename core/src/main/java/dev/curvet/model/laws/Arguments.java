package dev.curvet.model.laws;

import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;

/** The arguments of one distribution, by position, and their checks. */
public final class Arguments extends ArgumentChecker {
  final Family<?> family;
  final Operand[] operands;

  Arguments(Family<?> family, Operand[] operands) {
    super(family.name());
    this.family = family;
    this.operands = operands;
  }

  public Scalar scalar(int k) {
    return (Scalar) operands[k];
  }

  public Tensor tensor(int k) {
    return (Tensor) operands[k];
  }
}
