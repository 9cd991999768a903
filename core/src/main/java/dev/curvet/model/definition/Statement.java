package dev.curvet.model.definition;

import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Law;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One statement {@code value ~ family(arguments)}. It keeps no {@link Law}, which is many times
 * larger.
 *
 * @param terms what it added to the log density
 * @param hasDraws see {@link Law#hasDraws}
 * @param observation the name of the data, or null if the value is not an observation
 */
public record Statement(
    Family<?> family,
    Operand value,
    List<Operand> arguments,
    List<Scalar> terms,
    boolean hasDraws,
    @Nullable String observation) {
  public static Statement of(
      Law law, Operand value, List<Scalar> terms, @Nullable String observation) {
    return new Statement(law.family(), value, law.arguments(), terms, law.hasDraws(), observation);
  }

  /** Returns the elements of the value. */
  List<Scalar> elements() {
    return value instanceof Tensor tensor
        ? Arrays.asList(tensor.elements())
        : List.of((Scalar) value);
  }

  /** Returns a draw in the shape of the value: NaN if an argument is out of range in this draw. */
  double[] draw(ToDoubleFunction<Scalar> values, UniformRandomProvider random) {
    try {
      Law law = family.at(arguments, values);
      return law instanceof Joint joint
          ? joint.draw(random, joint.extentOf((Tensor) value))
          : new double[] {((Univariate) law).draw(random)};
    } catch (IllegalArgumentException _) {
      return elements().stream().mapToDouble(_ -> Double.NaN).toArray();
    }
  }
}
