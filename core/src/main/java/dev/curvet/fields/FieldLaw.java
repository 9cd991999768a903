package dev.curvet.fields;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;

/** The distribution of a field. */
public final class FieldLaw extends Joint {
  public final Field field;

  private FieldLaw(Arguments in, Field field) {
    super(in);
    this.field = field;
  }

  public static Joint of(String name, Field field) {
    return Family.<Joint>define(name, "", in -> new FieldLaw(in, field)).of();
  }

  /** Returns the curvature of a residual with this standard deviation. */
  static Scalar curvature(Scalar sd) {
    return Logs.inverseSquare(sd).times(-0.5);
  }

  @Override
  public int size() {
    return field.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    field.residuals(
        x, (residual, curvature) -> sink.accept(Maths.square(residual).times(curvature)));
    sink.accept(
        field.logRootDeterminant(x.size()).minus(field.rank(x.size()) * Maths.LOG_SQRT_2PI));
  }
}
