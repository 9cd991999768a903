package dev.curvet.stan.target;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A run of columns: a whole variable, or one part of one tuple, such as {@code x.2:1}. As in Stan,
 * the columns have the first index fastest.
 */
final class Piece {
  final Shape shape;

  /** Which of the variable's {@link Tuple#leaves} holds this. */
  final int leaf;

  /** The name and the dimensions of that leaf in a data file. */
  final String entry;

  final int[] entryDims;

  private final int slot;
  private final int[] parts;

  /** For each column, its place in the leaf. */
  private final int[] places;

  private Piece(String name, int slot, int[] parts, int leaf, int[] all, int rank, int element) {
    int[] dims = Arrays.copyOfRange(all, rank, all.length);
    this.entry = name.replaceAll("\\.\\d+", "");
    this.entryDims = all;
    this.shape = Shape.of(name, dims);
    this.slot = slot;
    this.parts = parts;
    this.leaf = leaf;
    this.places = new int[shape.size()];
    Arrays.setAll(places, k -> element * places.length + rowMajor(k, dims));
  }

  /** Cuts a variable, given any value that it may have. */
  static List<Piece> of(Stmt.Declaration variable, Value value) {
    List<Piece> pieces = new ArrayList<>();
    new Cutter(variable.slot(), pieces)
        .cut(variable.name(), variable.declared().type(), value, new int[0], 0, 0, 0);
    return pieces;
  }

  private record Cutter(int slot, List<Piece> pieces) {
    /** The element is an index over the first {@code rank} dimensions, those of outer arrays. */
    void cut(String name, Type type, Value value, int[] parts, int leaf, int rank, int element) {
      int[] dims = value.dims();
      if (!(type.base() instanceof Type.TupleType tuple)) {
        pieces.add(new Piece(name, slot, parts, leaf, dims, rank, element));
        return;
      }
      int[] array = Arrays.copyOfRange(dims, rank, rank + type.rank());
      Shape names = Shape.of(name, array);
      for (int i = 0; i < names.size(); i++) {
        int next = leaf;
        for (int k = 0; k < tuple.parts().size(); k++) {
          Value part = ((Tuple) value).parts()[k];
          cut(
              names.element(i) + ":" + (k + 1),
              tuple.parts().get(k),
              part,
              Container.join(parts, new int[] {k}),
              next,
              rank + array.length,
              element * names.size() + rowMajor(i, array));
          next += Tuple.leaves(part).size();
        }
      }
    }
  }

  private static int rowMajor(int columnMajor, int[] dims) {
    int index = 0;
    for (int size : dims) {
      index = index * size + columnMajor % size;
      columnMajor /= size;
    }
    return index;
  }

  int size() {
    return places.length;
  }

  int place(int column) {
    return places[column];
  }

  Scalar[] scalars(Value[] frame) {
    Value value = holder(frame)[index()];
    var scalars = new Scalar[places.length];
    Arrays.setAll(scalars, k -> value.get(places[k]).scalar());
    return scalars;
  }

  /** Copies the known values to a row, and returns the column after them. */
  int save(Value[] frame, double[] row, int first) {
    Value value = holder(frame)[index()];
    for (int k = 0; k < places.length; k++) {
      row[first + k] = value.get(places[k]).known();
    }
    return first + places.length;
  }

  /** Gives values to this piece of a variable that is already in the frame. */
  void fill(Value[] frame, IntFunction<Atom> column) {
    Value[] holder = holder(frame);
    if (holder[index()] instanceof Container container) {
      for (int k = 0; k < places.length; k++) {
        container.set(places[k], column.apply(k));
      }
    } else {
      holder[index()] = column.apply(0);
    }
  }

  private Value[] holder(Value[] frame) {
    Value[] holder = frame;
    for (int depth = 0; depth < parts.length; depth++) {
      holder = ((Tuple) holder[depth == 0 ? slot : parts[depth - 1]]).parts();
    }
    return holder;
  }

  private int index() {
    return parts.length == 0 ? slot : parts[parts.length - 1];
  }
}
