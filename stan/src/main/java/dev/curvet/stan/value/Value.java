package dev.curvet.stan.value;

/**
 * What an expression gives. It has no type of its own: an int is a whole number, and a row vector
 * is a vector. A container may be a variable's own storage, so only an assignment changes one.
 */
public sealed interface Value permits Atom, Container, Tuple {
  /** Returns the array dimensions and then those of a vector or matrix. Do not change them. */
  int[] dims();

  /** Returns how many numbers this holds. */
  int size();

  /** Returns a number, counted with the last index fastest. A scalar is itself at any index. */
  Atom get(int index);

  /** Returns whether no number depends on a parameter. */
  boolean isConstant();

  /** Returns a value that shares no storage with this. */
  Value copy();

  default Atom atom() {
    return (Atom) this;
  }

  default Container container() {
    return (Container) this;
  }

  /** Returns the value of an int, as {@link Atom#known} does. */
  default int integer() {
    return (int) atom().known();
  }

  /** Returns the size of the first dimension. */
  default int length() {
    return dims()[0];
  }

  /** Returns what one index, counted from 0, selects. */
  default Value element(int index) {
    return Indexing.select(this, new Subscript[] {Subscript.single(index + 1)});
  }
}
