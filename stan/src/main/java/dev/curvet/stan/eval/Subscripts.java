package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Subscript;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands in one pair of square brackets, ready to run. */
final class Subscripts {
  /** For each dimension, the position or positions, or else the start of a range. */
  private final Code[] first;

  private final @Nullable Code[] last;
  private final boolean[] isRange;

  Subscripts(Expressions expressions, List<Expr.Index> indices) {
    first = new Code[indices.size()];
    last = new Code[indices.size()];
    isRange = new boolean[indices.size()];
    for (int d = 0; d < first.length; d++) {
      if (indices.get(d) instanceof Expr.Slice(Expr from, Expr to)) {
        first[d] = from == null ? _ -> Atom.ONE : expressions.compile(from);
        last[d] = to == null ? null : expressions.compile(to);
        isRange[d] = true;
      } else {
        first[d] = expressions.compile(((Expr.Pick) indices.get(d)).positions());
      }
    }
  }

  /** Writes {@code x[i][j]} as {@code x[i, j]}, which copies no row. */
  static Expr.Indexed joined(Expr.Indexed outer) {
    if (!(outer.base() instanceof Expr.Indexed base)) {
      return outer;
    }
    Expr.Indexed inner = joined(base);
    for (Expr.Index index : inner.indices()) {
      if (!(index instanceof Expr.Pick pick && pick.positions().type() == Type.Basic.INT)) {
        return outer;
      }
    }
    List<Expr.Index> indices = new ArrayList<>(inner.indices());
    indices.addAll(outer.indices());
    return new Expr.Indexed(outer.at(), outer.type(), inner.base(), indices);
  }

  /** Returns the place of the one number that single positions select. */
  int offset(Machine machine, int[] dims) {
    int offset = 0;
    for (int d = 0; d < first.length; d++) {
      offset = offset * dims[d] + Subscript.checked(first[d].run(machine).integer(), dims[d]);
    }
    return offset;
  }

  Subscript[] run(Machine machine) {
    var subscripts = new Subscript[first.length];
    for (int d = 0; d < first.length; d++) {
      Value start = first[d].run(machine);
      Code end = last[d];
      if (isRange[d]) {
        subscripts[d] =
            Subscript.range(
                start.integer(), end == null ? Subscript.END : end.run(machine).integer());
      } else if (start.dims().length == 0) {
        subscripts[d] = Subscript.single(start.integer());
      } else {
        subscripts[d] = Subscript.list(start.container().integers());
      }
    }
    return subscripts;
  }
}
