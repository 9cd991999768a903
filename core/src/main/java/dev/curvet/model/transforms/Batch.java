package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/** Applies a transform to each vector or matrix in an array of them: to its last axes. */
final class Batch implements Transform {
  private final Transform[] members;
  private final int freeEach;
  private final int sizeEach;

  private Batch(Shape shape, int rank, Function<Shape, Transform> member) {
    int outerRank = shape.rank() - rank;
    Shape outer = shape.axes(shape.name(), 0, outerRank);
    members = new Transform[outer.size()];
    for (int i = 0; i < members.length; i++) {
      String label =
          shape.rank() == 2 ? "row " + (i + 1) + " of " + shape.name() : outer.element(i);
      members[i] = member.apply(shape.axes(label, outerRank, shape.rank()));
    }
    freeEach = members.length == 0 ? 0 : members[0].freeCount();
    sizeEach = members.length == 0 ? 0 : shape.size() / members.length;
  }

  /** Returns the transform of a shape whose last {@code rank} axes make one member. */
  static Transform of(Shape shape, int rank, Function<Shape, Transform> member) {
    return shape.rank() <= rank ? member.apply(shape) : new Batch(shape, rank, member);
  }

  @Override
  public int freeCount() {
    return members.length * freeEach;
  }

  @Override
  public int elementOf(int free) {
    return free / freeEach + members.length * members[0].elementOf(free % freeEach);
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    var values = new Scalar[members.length * sizeEach];
    for (int i = 0; i < members.length; i++) {
      Scalar[] own =
          members[i].constrain(Arrays.copyOfRange(free, i * freeEach, (i + 1) * freeEach), terms);
      for (int k = 0; k < sizeEach; k++) {
        values[i + members.length * k] = own[k];
      }
    }
    return values;
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] free = new double[freeCount()];
    for (int i = 0; i < members.length; i++) {
      double[] own = new double[sizeEach];
      for (int k = 0; k < sizeEach; k++) {
        own[k] = values[i + members.length * k];
      }
      System.arraycopy(members[i].unconstrain(own, bounds), 0, free, i * freeEach, freeEach);
    }
    return free;
  }

  @Override
  public boolean isCompact() {
    return members.length > 0 && members[0].isCompact();
  }
}
