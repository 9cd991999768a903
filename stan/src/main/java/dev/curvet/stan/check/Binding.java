package dev.curvet.stan.check;

import static dev.curvet.stan.check.Promotions.IMPOSSIBLE;

import dev.curvet.stan.check.Signature.Spread;
import dev.curvet.stan.check.TypePattern.Choice;
import dev.curvet.stan.check.TypePattern.Like;
import dev.curvet.stan.check.TypePattern.Passed;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.List;

/** A call's arguments, promoted to one signature, and what that cost. */
final class Binding {
  final Signature signature;
  final List<Expr> arguments;

  /** The arguments that must not depend on parameters. */
  final List<Expr> dataOnly = new ArrayList<>();

  Type result = Basic.VOID;
  boolean fits;
  int cost;

  /** The first argument whose type its parameter does not allow, or -1. */
  int misfit = -1;

  private Binding(Signature signature, List<Expr> arguments) {
    this.signature = signature;
    this.arguments = new ArrayList<>(arguments);
  }

  static Binding of(Signature signature, List<Expr> arguments, Overloads overloads) {
    List<TypePattern> parameters = signature.parameters();
    Binding binding = new Binding(signature, arguments);
    if (isOpen(parameters)
        ? arguments.size() >= parameters.size() - 1
        : arguments.size() == parameters.size()) {
      binding.fits =
          signature.spread() == Spread.ELEMENTS ? binding.elements() : binding.whole(overloads);
    }
    return binding;
  }

  private static boolean isOpen(List<TypePattern> parameters) {
    return !parameters.isEmpty() && parameters.getLast() == Passed.LOOSE;
  }

  private boolean whole(Overloads overloads) {
    List<TypePattern> parameters = signature.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      TypePattern parameter = parameters.get(i);
      if (parameter instanceof Choice choice) {
        int rank = i == 0 && signature.spread() == Spread.FIRST ? typeOf(0).rank() : 0;
        if (!choose(i, choice, rank)) {
          misfit = i;
          return false;
        }
      } else if ((parameter instanceof Like && !promote(i, resolve(parameter)))
          || (parameter instanceof TypePattern.Callback callback
              && !callback(i, callback, overloads))) {
        return false;
      }
    }
    result = resolve(signature.result());
    return true;
  }

  private boolean choose(int i, Choice choice, int rank) {
    Type given = typeOf(i);
    if (choice.dataOnly()) {
      dataOnly.add(arguments.get(i));
    }
    if (given.rank() >= choice.anyRank() && given != Basic.FUNCTION) {
      return true;
    }
    Type best = null;
    for (Type element : choice.types()) {
      Type type = element.inArray(rank);
      if (Promotions.allowed(given, type) && (best == null || Promotions.allowed(type, best))) {
        best = type;
      }
    }
    return best != null && promote(i, best);
  }

  private boolean promote(int i, Type to) {
    int steps = Promotions.cost(typeOf(i), to);
    if (steps == IMPOSSIBLE) {
      return false;
    }
    cost += steps;
    arguments.set(i, Promotions.apply(arguments.get(i), to));
    return true;
  }

  private Type typeOf(int i) {
    return arguments.get(i).type();
  }

  private Type resolve(TypePattern pattern) {
    if (pattern instanceof Like like) {
      return typeOf(like.argument()).inArray(like.rank());
    }
    if (pattern instanceof TypePattern.Mapped mapped) {
      return mapped.element().inArray(typeOf(0).rank());
    }
    if (pattern instanceof TypePattern.Vectorised vectorised) {
      Type single = vectorised.single();
      for (Expr argument : arguments) {
        Type type = argument.type();
        if (Promotions.isScalar(single) ? !Promotions.isScalar(type) : type.rank() > 0) {
          return single.inArray(1);
        }
      }
      return single;
    }
    return ((Choice) pattern).types().getFirst();
  }

  /** An int parameter goes with a vector or a matrix as an array of as many dimensions. */
  private boolean elements() {
    Type shape = Basic.REAL;
    for (Expr argument : arguments) {
      Type type = argument.type();
      if (!Promotions.isScalar(type) && Promotions.isScalar(shape.base())) {
        shape = type;
      }
    }
    for (int i = 0; i < arguments.size(); i++) {
      Choice parameter = (Choice) signature.parameters().get(i);
      if (parameter.dataOnly()) {
        dataOnly.add(arguments.get(i));
      }
      Type number = resolve(parameter);
      Type wanted =
          number == Basic.INT
              ? number.inArray(Promotions.dimensions(shape))
              : Promotions.holding(shape, number);
      if (wanted == null || !promote(i, Promotions.isScalar(typeOf(i)) ? number : wanted)) {
        return false;
      }
    }
    Type whole = Promotions.holding(shape, resolve(signature.result()));
    result = whole == null ? Basic.VOID : whole;
    return whole != null;
  }

  /** Chooses among the user's functions of this name, by what the built-in will call it with. */
  private boolean callback(int i, TypePattern.Callback callback, Overloads overloads) {
    if (!(arguments.get(i) instanceof Expr.FunctionName name)
        || Suffix.hasEffect(name.name())
        || (overloads.addsToJacobian && name.name().endsWith("_jacobian"))) {
      return false;
    }
    List<Expr> given = new ArrayList<>();
    for (TypePattern parameter : callback.parameters()) {
      if (parameter != Passed.LOOSE) {
        given.add(new Expr.Literal(name.at(), resolve(parameter), 0));
      }
    }
    int own = given.size();
    List<TypePattern> outer = signature.parameters();
    boolean packed = outer.get(i + 1) == Passed.PACKED;
    List<Expr> loose = arguments.subList(outer.size() - 1, arguments.size());
    if (packed) {
      if (!(typeOf(i + 1) instanceof Type.TupleType tuple)) {
        return false;
      }
      Expr whole = arguments.get(i + 1);
      for (int k = 0; k < tuple.parts().size(); k++) {
        given.add(
            whole instanceof Expr.TupleOf spelt
                ? spelt.parts().get(k)
                : new Expr.Projection(whole.at(), tuple.parts().get(k), whole, k));
      }
    } else if (isOpen(outer)) {
      given.addAll(loose);
    }
    List<Signature> candidates = new ArrayList<>();
    for (Signature candidate : overloads.defined(name.name())) {
      if (takesExactly(candidate, given.subList(0, own))
          && resolve(candidate.result()).equals(callback.result())) {
        candidates.add(candidate);
      }
    }
    Binding inner = overloads.best(candidates, given, name.name(), name.at());
    if (inner == null) {
      return false;
    }
    arguments.set(
        i, new Expr.FunctionName(name.at(), name.type(), name.name(), inner.signature.function()));
    dataOnly.addAll(inner.dataOnly);
    List<Expr> passed = inner.arguments.subList(own, inner.arguments.size());
    if (packed) {
      return promote(i + 1, new Type.TupleType(Overloads.types(passed)));
    }
    for (int k = 0; k < passed.size(); k++) {
      loose.set(k, passed.get(k));
    }
    return true;
  }

  private boolean takesExactly(Signature candidate, List<Expr> first) {
    for (int k = 0; k < first.size(); k++) {
      if (k >= candidate.parameters().size()
          || !resolve(candidate.parameters().get(k)).equals(first.get(k).type())) {
        return false;
      }
    }
    return true;
  }
}
