package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** A {@code print}, a {@code reject} or a {@code fatal_error}. */
final class Announcement implements Action {
  private static final MathContext SHOWN = new MathContext(6);

  private final Stmt.Message message;
  private final Code[] parts;

  Announcement(Expressions expressions, Stmt.Message message) {
    this.message = message;
    this.parts = expressions.compile(message.parts());
  }

  @Override
  public Flow run(Machine machine) {
    var text = new StringBuilder();
    Consumer<String> printer = message.effect() == Stmt.Effect.PRINT ? machine.printer() : _ -> {};
    for (int k = 0; k < parts.length; k++) {
      Expr part = message.parts().get(k);
      // An argument may add to the log density, so it runs even if nothing is shown.
      Value value = parts[k].run(machine);
      if (printer != null) {
        text.append(part instanceof Expr.Quote quote ? quote.text() : show(value, part.type()));
      }
    }
    if (message.effect() == Stmt.Effect.REJECT) {
      throw Fault.rejected(text.toString());
    }
    if (message.effect() == Stmt.Effect.FATAL_ERROR) {
      throw new Fault(Fault.Kind.FATAL, text.toString());
    }
    if (printer != null) {
      printer.accept(text.toString());
    }
    return Flow.NEXT;
  }

  private static String show(Value value, Type type) {
    if (value instanceof Atom own) {
      Atom atom = own.shown();
      return type == Type.Basic.INT || !atom.isConstant() ? atom.toString() : show(atom.number());
    }
    if (type instanceof Type.TupleType tuple) {
      var text = new StringJoiner(",", "(", ")");
      for (int k = 0; k < tuple.parts().size(); k++) {
        text.add(show(((Tuple) value).parts()[k], tuple.parts().get(k)));
      }
      return text.toString();
    }
    var text = new StringJoiner(",", "[", "]");
    for (int i = 0; i < value.length(); i++) {
      text.add(show(value.element(i), type instanceof Type.ArrayType a ? a.element() : type));
    }
    return text.toString();
  }

  /** As C's %g, which is how Stan prints. */
  private static String show(double x) {
    if (!Double.isFinite(x)) {
      return Double.isNaN(x) ? "nan" : x > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(x).round(SHOWN).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < SHOWN.getPrecision()) {
      return rounded.toPlainString();
    }
    String digits = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString();
    return String.format(Locale.ROOT, "%se%+03d", digits, exponent);
  }
}
