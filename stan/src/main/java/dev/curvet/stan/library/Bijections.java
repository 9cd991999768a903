package dev.curvet.stan.library;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.transforms.Transform;
import dev.curvet.model.transforms.Transforms;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The built-ins {@code _constrain}, {@code _jacobian} and {@code _unconstrain}. A program may put a
 * prior on their free values, so only those are offered whose map in the catalogue is Stan's own.
 */
final class Bijections {
  private interface Maker {
    Transform on(Shape shape, Value[] arguments);
  }

  private static final Scalar[] NO_LOWER = {Scalar.IMPOSSIBLE};
  private static final Scalar[] NO_UPPER = {Scalar.INFINITY};

  private Bijections() {}

  static @Nullable BuiltIn find(String name) {
    int cut = Math.max(0, name.lastIndexOf('_'));
    Maker maker =
        switch (name.substring(0, cut)) {
          case "lower_bound" -> (s, a) -> Transforms.interval(s, bound(a, 1), NO_UPPER);
          case "upper_bound" -> (s, a) -> Transforms.interval(s, NO_LOWER, bound(a, 1));
          case "lower_upper_bound" -> (s, a) -> Transforms.interval(s, bound(a, 1), bound(a, 2));
          case "offset_multiplier" -> (s, a) -> Transforms.affine(s, bound(a, 1), bound(a, 2));
          case "ordered" -> (s, _) -> Transforms.ordered(s);
          case "positive_ordered" -> (s, _) -> Transforms.positiveOrdered(s);
          default -> null;
        };
    if (maker == null) {
      return null;
    }
    String suffix = name.substring(cut + 1);
    return (a, effects) -> apply(maker, suffix, a, effects);
  }

  private static Value apply(Maker maker, String suffix, Value[] a, Effects effects) {
    if (a[0].size() == 0) {
      return a[0];
    }
    int[] dims = a[0].dims();
    int length = dims.length == 0 ? 1 : dims[dims.length - 1];
    Container result = Container.zeros(a[0].size());
    for (int first = 0; first < a[0].size(); first += length) {
      Value[] row = rowOf(a, first, length);
      Transform transform = maker.on(Shape.of("the value", length), row);
      Scalar[] mapped =
          suffix.equals("unconstrain")
              ? unconstrain(transform, row)
              : transform.constrain(
                  bound(row, 0),
                  suffix.equals("jacobian") ? term -> effects.add(Atom.of(term)) : _ -> {});
      for (int i = 0; i < length; i++) {
        result.set(first + i, Atom.of(mapped[i]));
      }
    }
    return dims.length == 0 ? result.get(0) : result.reshape(dims);
  }

  private static Value[] rowOf(Value[] a, int first, int length) {
    var row = new Value[a.length];
    for (int k = 0; k < a.length; k++) {
      Value own = a[k];
      if (own.size() == 0 || a[0].size() % own.size() != 0) {
        throw Container.mismatch("the value and its bound", a[0], own);
      }
      row[k] = Container.vector(length, i -> own.get((first + i) % own.size()));
    }
    return row;
  }

  private static Scalar[] unconstrain(Transform transform, Value[] row) {
    if (!Arrays.stream(row).allMatch(Value::isConstant)) {
      throw Fault.unsupported("an _unconstrain function of a value that depends on a parameter");
    }
    double[] bounds = transform.bounds().stream().mapToDouble(Scalar::value).toArray();
    double[] free = transform.unconstrain(row[0].container().numbers(), bounds);
    return Arrays.stream(free).mapToObj(Scalar::of).toArray(Scalar[]::new);
  }

  private static Scalar[] bound(Value[] row, int k) {
    return row[k].container().tensor().elements();
  }
}
