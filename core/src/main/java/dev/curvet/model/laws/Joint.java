package dev.curvet.model.laws;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution of a vector or a matrix. */
public abstract class Joint extends Law {
  protected Joint(Arguments in) {
    super(in);
  }

  /** Returns a distribution of which only the terms are known; a negative size stands for any. */
  public static Joint of(String name, int size, BiConsumer<Tensor, Consumer<Scalar>> terms) {
    return Family.<Joint>define(
            name,
            "",
            in ->
                new Joint(in) {
                  @Override
                  public int size() {
                    return size;
                  }

                  @Override
                  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
                    terms.accept(x, sink);
                  }

                  @Override
                  public boolean hasDraws() {
                    return false;
                  }
                })
        .of();
  }

  /** Returns the number of elements of a value, or -1 if the arguments do not fix it. */
  public abstract int size();

  /** As {@link #terms}, for a value of the right size. It must add the {@link #guards}. */
  protected abstract void addTerms(Tensor x, Consumer<Scalar> sink);

  /**
   * Returns a random draw, a matrix column by column. The arguments must be constants.
   *
   * @param extent what the arguments leave open: the total of a multinomial, or the rows of a
   *     correlation matrix. Other families ignore it
   */
  public double[] draw(UniformRandomProvider random, int extent) {
    throw Checks.bad("%s has no random draws", this);
  }

  /** Returns the extent with which {@link #draw} makes a replicate of x. */
  public int extentOf(Tensor x) {
    return x.rows();
  }

  /** Passes on the log density, with its constant, in small terms that each tie few elements. */
  public final void terms(Tensor x, Consumer<Scalar> sink) {
    if (size() >= 0 && x.size() != size()) {
      throw Checks.bad("%s is for %d elements, but was given %s", this, size(), x);
    }
    addTerms(x, sink);
  }

  public final Scalar logDensity(Tensor x) {
    List<Scalar> all = new ArrayList<>();
    terms(x, all::add);
    return Algebra.sum(all.toArray(Scalar[]::new));
  }

  protected final Scalar guards() {
    return in.guards();
  }

  /** Returns checks for a value, whose guards are apart from those of the arguments. */
  protected final ArgumentChecker valueChecker() {
    return new ArgumentChecker(in.name);
  }
}
