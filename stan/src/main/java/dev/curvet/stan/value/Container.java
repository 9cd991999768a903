package dev.curvet.stan.value;

import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A vector, a matrix, or an array of those or of scalars, stored with the last index fastest. */
public final class Container implements Value {
  /** Gives an element of a matrix, from indices that count from 0. */
  public interface Entry {
    Atom at(int row, int column);
  }

  private final int[] dims;
  private final double[] numbers;

  /** The elements that depend on a parameter. It is absent until there is one. */
  private @Nullable Atom @Nullable [] traced;

  private Container(int[] dims, double[] numbers) {
    this.dims = dims;
    this.numbers = numbers;
  }

  public static Container zeros(int... dims) {
    return new Container(dims, new double[count(dims)]);
  }

  public static Container filled(double value, int... dims) {
    Container result = zeros(dims);
    Arrays.fill(result.numbers, value);
    return result;
  }

  /** Takes over the numbers, which must be as many as the dimensions say. */
  public static Container of(int[] dims, double[] numbers) {
    return new Container(dims, numbers);
  }

  public static Container of(int[] integers) {
    return vector(integers.length, i -> Atom.of(integers[i]));
  }

  public static Container of(Tensor tensor) {
    return tensor.shape().rank() == 1
        ? vector(tensor.size(), i -> Atom.of(tensor.get(i)))
        : matrix(tensor.rows(), tensor.columns(), (i, j) -> Atom.of(tensor.get(i, j)));
  }

  public static Container generate(int[] dims, IntFunction<Atom> element) {
    Container result = zeros(dims);
    for (int i = 0; i < result.numbers.length; i++) {
      result.set(i, element.apply(i));
    }
    return result;
  }

  public static Container vector(int length, IntFunction<Atom> element) {
    return generate(new int[] {length}, element);
  }

  public static Container matrix(int rows, int columns, Entry entry) {
    return generate(new int[] {rows, columns}, i -> entry.at(i / columns, i % columns));
  }

  /** Returns the array of some values of one shape. With none, it has a single dimension. */
  public static Value stack(List<? extends Value> elements) {
    if (elements.isEmpty()) {
      return zeros(0);
    }
    Value first = elements.getFirst();
    if (first instanceof Tuple tuple) {
      return Tuple.generate(
          tuple.parts().length,
          k -> stack(elements.stream().map(e -> ((Tuple) e).parts()[k]).toList()));
    }
    Container result = zeros(join(new int[] {elements.size()}, first.dims()));
    int next = 0;
    for (Value element : elements) {
      if (!Arrays.equals(element.dims(), first.dims())) {
        throw mismatch("the elements", first, element);
      }
      for (int i = 0; i < element.size(); i++) {
        result.set(next++, element.get(i));
      }
    }
    return result;
  }

  /** Returns the product of some sizes, which must be fit for a container. */
  public static int count(int[] dims) {
    double count = 1;
    for (int size : dims) {
      if (size < 0) {
        throw Fault.error("a size is " + size + ", but must not be negative");
      }
      count *= size;
    }
    Limit.ELEMENTS.check((long) count);
    return (int) count;
  }

  public static int[] join(int[] outer, int[] inner) {
    int[] dims = Arrays.copyOf(outer, outer.length + inner.length);
    System.arraycopy(inner, 0, dims, outer.length, inner.length);
    return dims;
  }

  public static Fault mismatch(String what, Value a, Value b) {
    return Fault.error(
        what
            + " do not match in size: "
            + Arrays.toString(a.dims())
            + " and "
            + Arrays.toString(b.dims()));
  }

  @Override
  public int[] dims() {
    return dims;
  }

  @Override
  public int size() {
    return numbers.length;
  }

  public int rows() {
    return dims[0];
  }

  public int columns() {
    return dims[1];
  }

  @Override
  public Atom get(int index) {
    Atom element = traced == null ? null : traced[index];
    return element != null ? element : Atom.of(numbers[index]);
  }

  public Atom get(int row, int column) {
    return get(row * dims[1] + column);
  }

  public void set(int index, Atom element) {
    numbers[index] = element.number();
    if (traced == null && !element.isConstant()) {
      traced = new Atom[numbers.length];
    }
    if (traced != null) {
      traced[index] = element.isConstant() ? null : element;
    }
  }

  public void set(int row, int column, Atom element) {
    set(row * dims[1] + column, element);
  }

  /** Takes the elements of another container of this size. */
  public void setAll(Container source) {
    System.arraycopy(source.numbers, 0, numbers, 0, numbers.length);
    traced = source.traced == null ? null : source.traced.clone();
  }

  /** Returns the storage, in which an element that depends on a parameter is NaN. */
  public double[] numbers() {
    return numbers;
  }

  /** Returns the values of ints, as {@link Atom#known} does. */
  public int[] integers() {
    int[] integers = new int[numbers.length];
    for (int i = 0; i < integers.length; i++) {
      integers[i] = (int) (traced == null ? numbers[i] : get(i).known());
    }
    return integers;
  }

  @Override
  public boolean isConstant() {
    for (int i = 0; traced != null && i < traced.length; i++) {
      if (traced[i] != null) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Container copy() {
    Container result = zeros(dims);
    result.setAll(this);
    return result;
  }

  /** Returns the same storage under other dimensions, to be read only. */
  public Container reshape(int... newDims) {
    if (count(newDims) != numbers.length) {
      throw Fault.error(size() + " elements cannot fill the sizes " + Arrays.toString(newDims));
    }
    var result = new Container(newDims, numbers);
    result.traced = traced;
    return result;
  }

  /** Returns the container whose element i is element {@code source(i)} of this. */
  public Container gather(int[] newDims, IntUnaryOperator source) {
    Container result = zeros(newDims);
    for (int i = 0; i < result.numbers.length; i++) {
      int from = source.applyAsInt(i);
      if (traced == null) {
        result.numbers[i] = numbers[from];
      } else {
        result.set(i, get(from));
      }
    }
    return result;
  }

  /** Returns a vector or a matrix as the catalogue takes it. */
  public Tensor tensor() {
    return dims.length == 1
        ? Tensor.vector(dims[0], i -> get(i).scalar())
        : Tensor.matrix(dims[0], dims[1], (i, j) -> get(i, j).scalar());
  }

  public Container map(UnaryOperator<Atom> function) {
    return generate(dims, i -> function.apply(get(i)));
  }

  public Container row(int row) {
    return gather(new int[] {dims[1]}, j -> row * dims[1] + j);
  }

  public Container column(int column) {
    return gather(new int[] {dims[0]}, i -> i * dims[1] + column);
  }

  /** Reverses the order of the dimensions, so that the storage has the first index fastest. */
  public Container transpose() {
    int[] reversed = new int[dims.length];
    Arrays.setAll(reversed, d -> dims[dims.length - 1 - d]);
    return gather(
        reversed,
        i -> {
          int source = 0;
          for (int size : dims) {
            source = source * size + i % size;
            i /= size;
          }
          return source;
        });
  }
}
