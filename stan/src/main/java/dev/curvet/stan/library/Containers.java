package dev.curvet.stan.library;

import static dev.curvet.stan.value.Subscript.range;
import static dev.curvet.stan.value.Subscript.single;

import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Indexing;
import dev.curvet.stan.value.Subscript;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-ins that measure, make, cut, join and reshape containers, and compute nothing. */
final class Containers {
  private static final Subscript ALL = range(1, Subscript.END);

  private Containers() {}

  static @Nullable BuiltIn find(String name, List<Type> types, Type result) {
    Type first = types.isEmpty() ? Basic.VOID : types.getFirst();
    return switch (name) {
      case "rows" -> (a, _) -> Atom.of(first == Basic.ROW_VECTOR ? 1 : a[0].length());
      case "cols" ->
          (a, _) -> Atom.of(first == Basic.VECTOR ? 1 : a[0].dims()[a[0].dims().length - 1]);
      case "size" -> (a, _) -> Atom.of(first.rank() > 0 ? a[0].length() : a[0].size());
      case "num_elements" -> (a, _) -> Atom.of(a[0].size());
      case "dims" -> (a, _) -> Container.of(dims(a[0], first));
      case "rep_vector", "rep_row_vector", "rep_array" -> (a, _) -> repeat(a[0], sizes(a, 1));
      case "rep_matrix" ->
          first == Basic.VECTOR
              ? (a, _) -> repeat(a[0], sizes(a, 1)).container().transpose()
              : (a, _) -> repeat(a[0], sizes(a, 1));
      case "zeros_array", "zeros_int_array", "zeros_vector", "zeros_row_vector" ->
          (a, _) -> Container.zeros(a[0].integer());
      case "ones_array", "ones_int_array", "ones_vector", "ones_row_vector" ->
          (a, _) -> Container.filled(1, a[0].integer());
      case "uniform_simplex" -> (a, _) -> Container.filled(1.0 / a[0].integer(), a[0].integer());
      case "one_hot_array", "one_hot_int_array", "one_hot_vector", "one_hot_row_vector" ->
          (a, _) -> {
            Container hot = Container.zeros(a[0].integer());
            hot.set(Subscript.checked(a[1].integer(), hot.size()), Atom.ONE);
            return hot;
          };
      case "linspaced_array", "linspaced_vector", "linspaced_row_vector" ->
          (a, _) -> spaced(a[0].integer(), a[1].atom(), a[2].atom());
      case "linspaced_int_array" ->
          (a, _) -> spaced(a[0].integer(), a[1].integer(), a[2].integer());
      case "identity_matrix" -> (a, _) -> MatrixFunctions.identity(a[0].integer());
      case "head" -> (a, _) -> Indexing.select(a[0], span(Atom.ONE, a[1]));
      case "tail" ->
          (a, _) -> Indexing.select(a[0], span(Atom.of(a[0].length() - a[1].integer() + 1), a[1]));
      case "segment" -> (a, _) -> Indexing.select(a[0], span(a[1], a[2]));
      case "row" -> (a, _) -> Indexing.select(a[0], single(a[1].integer()));
      case "col" -> (a, _) -> Indexing.select(a[0], ALL, single(a[1].integer()));
      case "block" -> (a, _) -> Indexing.select(a[0], span(a[1], a[3]), span(a[2], a[4]));
      case "sub_col" -> (a, _) -> Indexing.select(a[0], span(a[1], a[3]), single(a[2].integer()));
      case "sub_row" -> (a, _) -> Indexing.select(a[0], single(a[1].integer()), span(a[2], a[3]));
      case "reverse" -> (a, _) -> reverse(a[0]);
      case "append_array" -> (a, _) -> append(a[0], a[1]);
      case "append_row", "append_col" -> appending(name.equals("append_col"), types, result);
      case "to_vector", "to_row_vector" -> (a, _) -> flat(a[0].container(), true);
      case "to_array_1d" -> (a, _) -> flat(a[0].container(), first == Basic.MATRIX);
      case "to_array_2d" -> (a, _) -> a[0];
      case "to_matrix" -> (a, _) -> a.length == 1 ? asMatrix(a[0], first) : toMatrix(a);
      default -> null;
    };
  }

  private static int[] sizes(Value[] arguments, int from) {
    int[] sizes = new int[arguments.length - from];
    Arrays.setAll(sizes, k -> arguments[from + k].integer());
    return sizes;
  }

  private static int[] dims(Value value, Type type) {
    int[] dims = value.dims();
    if (value instanceof Tuple) {
      return Arrays.copyOf(dims, type.rank());
    }
    if (type.base() != Basic.VECTOR && type.base() != Basic.ROW_VECTOR) {
      return dims;
    }
    int length = dims[type.rank()];
    int[] own = type.base() == Basic.VECTOR ? new int[] {length, 1} : new int[] {1, length};
    return Container.join(Arrays.copyOf(dims, type.rank()), own);
  }

  private static Value repeat(Value element, int[] sizes) {
    if (element instanceof Tuple tuple) {
      return Tuple.generate(tuple.parts().length, k -> repeat(tuple.parts()[k], sizes));
    }
    return Container.generate(
        Container.join(sizes, element.dims()), i -> element.get(i % element.size()));
  }

  private static Container spaced(int count, Atom low, Atom high) {
    requireAscending(low.number(), high.number());
    Atom step = high.minus(low).div(Atom.of(count - 1));
    return Container.vector(count, i -> i == count - 1 ? high : low.plus(step.times(Atom.of(i))));
  }

  /** Equal whole steps that end at or below the top; with too few values, each is repeated. */
  private static Container spaced(int count, int low, int high) {
    requireAscending(low, high);
    long values = (long) high - low + 1;
    return Container.vector(
        count,
        i -> {
          long above =
              values < count
                  ? i / Math.ceilDiv(count, values)
                  : count == 1 ? values - 1 : i * ((values - 1) / (count - 1));
          return Atom.of((double) (low + above));
        });
  }

  private static void requireAscending(double low, double high) {
    if (low > high) {
      throw Fault.rejected("the upper end, " + high + ", is below the lower one, " + low);
    }
  }

  private static Subscript span(Value start, Value count) {
    if (count.integer() < 0) {
      throw Fault.error("a length is " + count + ", but must not be negative");
    }
    return range(
        start.integer(), Math.min(Integer.MAX_VALUE, start.integer() - 1L + count.integer()));
  }

  private static Value reverse(Value x) {
    int[] positions = new int[x.length()];
    Arrays.setAll(positions, i -> positions.length - i);
    return Indexing.select(x, Subscript.list(positions));
  }

  private static BuiltIn appending(boolean columns, List<Type> types, Type result) {
    if (result != Basic.MATRIX) {
      return (a, _) -> append(asVector(a[0]), asVector(a[1]));
    }
    return (a, _) -> {
      Container first = asMatrix(a[0], types.get(0));
      Container second = asMatrix(a[1], types.get(1));
      return columns
          ? append(first.transpose(), second.transpose()).container().transpose()
          : append(first, second);
    };
  }

  /** Joins along the first dimension. */
  private static Value append(Value a, Value b) {
    if (a instanceof Tuple tuple) {
      Value[] others = ((Tuple) b).parts();
      return Tuple.generate(others.length, k -> append(tuple.parts()[k], others[k]));
    }
    if (a.length() == 0 || b.length() == 0) {
      return a.length() == 0 ? b : a;
    }
    int[] dims = a.dims().clone();
    dims[0] = b.length();
    if (!Arrays.equals(dims, b.dims())) {
      throw Container.mismatch("the parts", a, b);
    }
    dims[0] += a.length();
    return Container.generate(dims, i -> i < a.size() ? a.get(i) : b.get(i - a.size()));
  }

  private static Value asVector(Value x) {
    return x instanceof Atom atom ? Container.vector(1, _ -> atom) : x;
  }

  static Container asMatrix(Value x, Type type) {
    if (type == Basic.VECTOR) {
      return x.container().reshape(x.size(), 1);
    }
    return type == Basic.ROW_VECTOR ? x.container().reshape(1, x.size()) : x.container();
  }

  private static Container flat(Container x, boolean byColumns) {
    return (byColumns && x.dims().length > 1 ? x.transpose() : x).reshape(x.size());
  }

  /** The source is read by columns. The result is filled so too, unless a last argument is 0. */
  private static Container toMatrix(Value[] a) {
    Container source = flat(a[0].container(), true);
    return a.length == 4 && a[3].integer() == 0
        ? source.reshape(a[1].integer(), a[2].integer())
        : source.reshape(a[2].integer(), a[1].integer()).transpose();
  }
}
