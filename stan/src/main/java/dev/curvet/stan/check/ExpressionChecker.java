package dev.curvet.stan.check;

import static java.util.Objects.requireNonNull;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Limits;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives expressions their types. */
final class ExpressionChecker {
  final CallChecker calls;

  private final NamesInScope names;
  private final Overloads overloads;

  ExpressionChecker(NamesInScope names, Overloads overloads) {
    this.names = names;
    this.overloads = overloads;
    calls = new CallChecker(names, overloads);
  }

  @SuppressWarnings("IfChainToSwitch") // Linking a switch on types slows a cold start.
  Expr check(Expr parsed) {
    Place at = parsed.at();
    names.descend(at);
    Expr checked;
    if (parsed instanceof Expr.Variable e) {
      checked = variable(e);
    } else if (parsed instanceof Expr.Binary e) {
      checked =
          OperatorTypes.apply(
              e.operator(), List.of(check(e.left()), check(e.right())), at, overloads);
    } else if (parsed instanceof Expr.Unary e) {
      checked = OperatorTypes.apply(e.operator(), List.of(check(e.operand())), at, overloads);
    } else if (parsed instanceof Expr.Call e) {
      checked = call(e);
      if (checked.type() == Basic.VOID) {
        throw new ProgramError(at, "'" + e.name() + "' returns no value.");
      }
    } else if (parsed instanceof Expr.Indexed e) {
      checked = indexed(e);
    } else if (parsed instanceof Expr.Conditional e) {
      checked = conditional(e.condition(), e.yes(), e.no(), at);
    } else if (parsed instanceof Expr.Projection e) {
      checked = projection(e);
    } else if (parsed instanceof Expr.ArrayOf e) {
      List<Expr> elements = alike(all(e.elements()), "the elements of an array");
      checked = new Expr.ArrayOf(at, elements.getFirst().type().inArray(1), elements);
    } else if (parsed instanceof Expr.RowOf e) {
      checked = row(e);
    } else if (parsed instanceof Expr.TupleOf e) {
      List<Expr> parts = all(e.parts());
      checked = new Expr.TupleOf(at, new Type.TupleType(Overloads.types(parts)), parts);
    } else {
      checked = parsed instanceof Expr.TargetValue ? target(at) : parsed;
    }
    Limits.bounded(checked.type(), at);
    names.ascend();
    return checked;
  }

  /** Checks a value, and promotes it to the type that its place asks for. */
  Expr as(Type type, Expr parsed, String what) {
    Expr value = check(parsed);
    if (!Promotions.allowed(value.type(), type)) {
      throw new ProgramError(value.at(), what + " must be " + type + ", not " + value.type() + ".");
    }
    return Promotions.apply(value, type);
  }

  Expr condition(Expr parsed) {
    Expr value = check(parsed);
    if (value.type() != Basic.INT && value.type() != Basic.REAL) {
      throw new ProgramError(value.at(), "a condition must be int, not " + value.type() + ".");
    }
    return value;
  }

  private List<Expr> all(List<Expr> parsed) {
    List<Expr> checked = new ArrayList<>();
    for (Expr value : parsed) {
      checked.add(check(value));
    }
    return checked;
  }

  private Expr variable(Expr.Variable parsed) {
    String name = parsed.name();
    if (!names.has(name) && !overloads.defined(name).isEmpty()) {
      throw new ProgramError(parsed.at(), "'" + name + "' is a function, not a variable.");
    }
    NamesInScope.Symbol symbol = names.get(name, parsed.at());
    if (names.inFixedSize && !symbol.data()) {
      throw new ProgramError(
          parsed.at(),
          "the size of a block's variable must follow from data and transformed data, but '"
              + name
              + "' is from "
              + symbol.block()
              + ".");
    }
    return new Expr.Variable(parsed.at(), symbol.type(), name, symbol.slot());
  }

  private Expr target(Place at) {
    names.needTarget("'target()'", true, at);
    return new Expr.TargetValue(at, Basic.REAL);
  }

  /** A call, which may be of a void function. */
  Expr call(Expr.Call parsed) {
    List<Expr> given = parsed.arguments();
    if (!overloads.has(parsed.name())) {
      if (parsed.name().equals("get_lp") && given.isEmpty()) {
        return target(parsed.at());
      }
      if (parsed.name().equals("if_else") && given.size() == 3) {
        return Promotions.toReals(
            conditional(given.get(0), given.get(1), given.get(2), parsed.at()));
      }
    }
    return calls.call(parsed.name(), arguments(given), parsed.at());
  }

  /** Here alone a name may stand for a user's function. */
  List<Expr> arguments(List<Expr> parsed) {
    List<Expr> checked = new ArrayList<>();
    for (Expr value : parsed) {
      if (value instanceof Expr.Variable variable
          && !names.has(variable.name())
          && !overloads.defined(variable.name()).isEmpty()) {
        calls.checkPlace(variable.name(), value.at());
        checked.add(new Expr.FunctionName(value.at(), Basic.FUNCTION, variable.name(), -1));
      } else {
        checked.add(check(value));
      }
    }
    return checked;
  }

  private Expr conditional(Expr condition, Expr yes, Expr no, Place at) {
    Expr test = condition(condition);
    List<Expr> choices = alike(all(List.of(yes, no)), "the two choices of '?'");
    return new Expr.Conditional(at, choices.get(0).type(), test, choices.get(0), choices.get(1));
  }

  /** The values, promoted to their common type. */
  private static List<Expr> alike(List<Expr> values, String what) {
    Type common = values.getFirst().type();
    for (Expr value : values) {
      Type next = Promotions.common(common, value.type());
      if (next == null) {
        throw new ProgramError(
            value.at(), what + " must have one type, not " + common + " and " + value.type() + ".");
      }
      common = next;
    }
    List<Expr> promoted = new ArrayList<>();
    for (Expr value : values) {
      promoted.add(Promotions.apply(value, common));
    }
    return promoted;
  }

  private Expr row(Expr.RowOf parsed) {
    List<Expr> elements = new ArrayList<>();
    for (Expr element : parsed.elements()) {
      elements.add(Promotions.toReals(check(element)));
    }
    if (elements.isEmpty()) {
      return new Expr.RowOf(parsed.at(), Basic.ROW_VECTOR, elements);
    }
    elements = alike(elements, "the elements in '[ ]'");
    Type element = elements.getFirst().type();
    Type form = Promotions.form(element);
    if (form != Basic.REAL && form != Basic.ROW_VECTOR) {
      throw new ProgramError(
          parsed.at(), "'[ ]' holds scalars or row vectors, not " + element + ".");
    }
    Type shape = form == Basic.REAL ? Basic.ROW_VECTOR : Basic.MATRIX;
    Type type = requireNonNull(Promotions.holding(shape, Promotions.number(element)));
    return new Expr.RowOf(parsed.at(), type, elements);
  }

  private Expr projection(Expr.Projection parsed) {
    Expr whole = check(parsed.tuple());
    int part = parsed.part();
    if (!(whole.type() instanceof Type.TupleType tuple)
        || part < 0
        || part >= tuple.parts().size()) {
      throw new ProgramError(parsed.at(), whole.type() + " has no part ." + (part + 1) + ".");
    }
    return new Expr.Projection(parsed.at(), tuple.parts().get(part), whole, part);
  }

  private Expr indexed(Expr.Indexed parsed) {
    Expr base = check(parsed.base());
    List<Expr.Index> indices = new ArrayList<>();
    for (Expr.Index index : parsed.indices()) {
      indices.add(index(index));
    }
    Type whole = base.type();
    int most = Promotions.dimensions(whole);
    if (indices.size() > most) {
      throw new ProgramError(
          parsed.at(),
          whole
              + " takes "
              + (most == 0 ? "no index" : most == 1 ? "one index" : "at most " + most + " indices")
              + (most == 0 ? "." : ", not " + indices.size() + "."));
    }
    int rank = 0;
    for (int i = 0; i < whole.rank(); i++) {
      rank += keeps(indices, i) ? 1 : 0;
    }
    Type element = whole.base();
    if (indices.size() > whole.rank()) {
      Type form = Promotions.form(element);
      boolean first = keeps(indices, whole.rank());
      if (form == Basic.MATRIX && keeps(indices, whole.rank() + 1)) {
        form = first ? Basic.MATRIX : Basic.ROW_VECTOR;
      } else {
        form = !first ? Basic.REAL : form == Basic.MATRIX ? Basic.VECTOR : form;
      }
      element = requireNonNull(Promotions.holding(form, Promotions.number(element)));
    }
    return new Expr.Indexed(parsed.at(), element.inArray(rank), base, indices);
  }

  /** Whether a dimension is still there after the indexing. */
  static boolean keeps(List<Expr.Index> indices, int dimension) {
    return dimension >= indices.size()
        || !(indices.get(dimension) instanceof Expr.Pick pick
            && pick.positions().type() == Basic.INT);
  }

  private Expr.Index index(Expr.Index parsed) {
    if (parsed instanceof Expr.Slice slice) {
      return new Expr.Slice(end(slice.from()), end(slice.to()));
    }
    Expr positions = check(((Expr.Pick) parsed).positions());
    if (positions.type().base() != Basic.INT || positions.type().rank() > 1) {
      throw new ProgramError(
          positions.at(), "an index must be int or array[] int, not " + positions.type() + ".");
    }
    return new Expr.Pick(positions);
  }

  private @Nullable Expr end(@Nullable Expr parsed) {
    return parsed == null ? null : as(Basic.INT, parsed, "the end of a range");
  }
}
