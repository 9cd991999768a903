package dev.curvet.model.symbolic;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A list of element names, made on demand: a model may have millions. */
public final class Names extends AbstractList<String> implements RandomAccess {
  private record Run(int first, int length, IntFunction<String> name) {}

  private final List<Run> runs = new ArrayList<>();
  private int size;

  /** Appends the names of one array, and returns the index of the first. */
  public int append(int length, IntFunction<String> name) {
    int first = size;
    size = Math.addExact(size, length);
    if (length > 0) {
      runs.add(new Run(first, length, name));
    }
    return first;
  }

  public boolean isScalar(int index) {
    return run(index).length == 1;
  }

  @Override
  public String get(int index) {
    Run run = run(Objects.checkIndex(index, size));
    return run.name.apply(index - run.first);
  }

  @Override
  public int size() {
    return size;
  }

  private Run run(int index) {
    int low = 0;
    int high = runs.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (runs.get(middle).first <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return runs.get(low);
  }
}
