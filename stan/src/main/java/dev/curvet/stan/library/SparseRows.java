package dev.curvet.stan.library;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Subscript;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code csr_} built-ins: a matrix as values w, their columns v and each row's start u. */
final class SparseRows {
  private SparseRows() {}

  static @Nullable BuiltIn find(String name) {
    return switch (name) {
      case "csr_extract" -> (a, _) -> extract(a[0].container());
      case "csr_extract_w" -> (a, _) -> extract(a[0].container()).parts()[0];
      case "csr_extract_v" -> (a, _) -> extract(a[0].container()).parts()[1];
      case "csr_extract_u" -> (a, _) -> extract(a[0].container()).parts()[2];
      case "csr_to_dense_matrix" -> (a, _) -> dense(a);
      case "csr_matrix_times_vector" -> (a, _) -> times(a);
      default -> null;
    };
  }

  private static Tuple extract(Container a) {
    int[] kept = IntStream.range(0, a.size()).filter(k -> a.get(k).known() != 0).toArray();
    int[] starts = new int[a.rows() + 1];
    starts[0] = 1;
    for (int k : kept) {
      starts[k / a.columns() + 1]++;
    }
    for (int i = 0; i < a.rows(); i++) {
      starts[i + 1] += starts[i];
    }
    return new Tuple(
        a.gather(new int[] {kept.length}, i -> kept[i]),
        Container.of(Arrays.stream(kept).map(k -> k % a.columns() + 1).toArray()),
        Container.of(starts));
  }

  private static Container dense(Value[] a) {
    int[] starts = starts(a);
    Container dense = Container.zeros(a[0].integer(), a[1].integer());
    for (int i = 0; i < dense.rows(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        dense.set(i, column(a, k), a[2].get(k));
      }
    }
    return dense;
  }

  private static Container times(Value[] a) {
    int[] starts = starts(a);
    if (a[5].size() != a[1].integer()) {
      throw Fault.error("the vector has " + a[5].size() + " elements, for " + a[1] + " columns");
    }
    return Container.vector(
        a[0].integer(),
        i -> {
          int[] length = {starts[i + 1] - starts[i]};
          return Sums.dot(
              a[2].container().gather(length, k -> starts[i] + k),
              a[5].container().gather(length, k -> column(a, starts[i] + k)));
        });
  }

  private static int column(Value[] a, int entry) {
    Atom column = a[3].get(entry);
    return Subscript.checked(column.integer(), a[1].integer());
  }

  /** Returns the starts, counted from 0. */
  private static int[] starts(Value[] a) {
    int[] starts = Arrays.stream(a[4].container().integers()).map(u -> u - 1).toArray();
    boolean valid = starts.length > 0 && starts.length == a[0].integer() + 1L;
    for (int i = 0; valid && i < starts.length; i++) {
      valid = starts[i] >= (i == 0 ? 0 : starts[i - 1]);
    }
    if (!valid || a[2].size() != a[3].size() || starts[starts.length - 1] != a[2].size()) {
      throw Fault.error(
          "the values, columns and starts do not describe a matrix of " + a[0] + " rows");
    }
    return starts;
  }
}
