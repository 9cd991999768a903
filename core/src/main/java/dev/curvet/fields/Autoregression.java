package dev.curvet.fields;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.BiConsumer;

/** An autoregression that is stationary from its first element. */
public final class Autoregression implements Field {
  private final Scalar mean;
  private final int order;

  // The best predictor from p values, and the standard deviation of its error.
  private final Tensor[] predictors;
  private final Scalar[] errors;

  public Autoregression(Scalar mean, Tensor coefficients, Scalar sd) {
    this.mean = mean;
    order = coefficients.size();
    predictors = new Tensor[order + 1];
    errors = new Scalar[order + 1];
    predictors[order] = coefficients;
    errors[order] = sd;
    // Levinson's recursion, backwards.
    for (int p = order; p > 0; p--) {
      Tensor longer = predictors[p];
      int last = p - 1;
      Scalar partial = longer.get(last);
      Scalar unexplained = Maths.oneMinus(Maths.square(partial));
      if (unexplained.value() <= 0) {
        throw Checks.bad("the autoregression is not stationary: see its coefficient %d", p);
      }
      predictors[last] =
          Tensor.vector(
              last,
              k -> longer.get(k).plus(partial.times(longer.get(last - 1 - k))).div(unexplained));
      errors[last] = errors[p].div(Maths.sqrt(unexplained));
    }
  }

  @Override
  public int size() {
    return -1;
  }

  @Override
  public void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink) {
    Tensor curvatures = Tensor.vector(errors).map(FieldLaw::curvature);
    Tensor centred = isCentred() ? x : x.map(value -> value.minus(mean));
    for (int t = 0; t < x.size(); t++) {
      int p = Math.min(t, order);
      Scalar residual = centred.get(t);
      for (int k = 0; k < p; k++) {
        residual = residual.minus(predictors[p].get(k).times(centred.get(t - 1 - k)));
      }
      sink.accept(residual, curvatures.get(p));
    }
  }

  @Override
  public int rank(int length) {
    return length;
  }

  @Override
  public Scalar logRootDeterminant(int length) {
    return Maths.sum(
        Math.min(order + 1, length),
        p -> Maths.log(errors[p]).times(p < order ? -1 : order - length));
  }

  @Override
  public boolean isCentred() {
    return mean.is(0);
  }
}
