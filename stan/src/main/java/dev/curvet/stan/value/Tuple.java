package dev.curvet.stan.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A tuple. An array of tuples is held as a tuple of arrays, so whatever works on the leading
 * dimensions of an array is done to each part.
 */
public final class Tuple implements Value {
  private final Value[] parts;

  public Tuple(Value... parts) {
    this.parts = parts;
  }

  public static Tuple generate(int count, IntFunction<Value> part) {
    var parts = new Value[count];
    for (int k = 0; k < count; k++) {
      parts[k] = part.apply(k);
    }
    return new Tuple(parts);
  }

  /** Returns the scalars and container in a value, at any depth of tuples. */
  public static List<Value> leaves(Value value) {
    if (!(value instanceof Tuple tuple)) {
      return List.of(value);
    }
    List<Value> leaves = new ArrayList<>();
    for (Value part : tuple.parts) {
      leaves.addAll(leaves(part));
    }
    return leaves;
  }

  /** Returns the storage of the parts. */
  public Value[] parts() {
    return parts;
  }

  /** Returns the first part's, which start with those of the array. */
  @Override
  public int[] dims() {
    return parts[0].dims();
  }

  @Override
  public int size() {
    int size = 0;
    for (Value part : parts) {
      size += part.size();
    }
    return size;
  }

  /** Counts through one part after another. */
  @Override
  public Atom get(int index) {
    int part = 0;
    while (index >= parts[part].size()) {
      index -= parts[part++].size();
    }
    return parts[part].get(index);
  }

  @Override
  public boolean isConstant() {
    for (Value part : parts) {
      if (!part.isConstant()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Tuple copy() {
    return generate(parts.length, k -> parts[k].copy());
  }
}
