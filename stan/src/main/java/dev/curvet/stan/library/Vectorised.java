package dev.curvet.stan.library;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Applies a function of scalars to containers of one shape. A scalar serves for every element. */
final class Vectorised {
  private Vectorised() {}

  static Value map(Value x, UnaryOperator<Atom> function) {
    return x instanceof Atom atom ? function.apply(atom) : x.container().map(function);
  }

  static Value zip(Value a, Value b, BinaryOperator<Atom> function) {
    Value widest = widest(a, b);
    return widest instanceof Atom
        ? function.apply(a.atom(), b.atom())
        : Container.generate(widest.dims(), i -> function.apply(a.get(i), b.get(i)));
  }

  /** Returns a function of the index, in the shape that the arguments share. */
  static Value zip(Value[] arguments, IntFunction<Atom> element) {
    Value widest = Atom.ZERO;
    for (Value argument : arguments) {
      widest = widest(widest, argument);
    }
    return widest instanceof Atom ? element.apply(0) : Container.generate(widest.dims(), element);
  }

  private static Value widest(Value a, Value b) {
    if (a instanceof Container && b instanceof Container && !Arrays.equals(a.dims(), b.dims())) {
      throw Container.mismatch("the operands", a, b);
    }
    return a instanceof Atom ? b : a;
  }
}
