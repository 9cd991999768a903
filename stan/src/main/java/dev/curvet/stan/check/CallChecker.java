package dev.curvet.stan.check;

import static dev.curvet.stan.syntax.Expr.Call.BUILT_IN;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.NearName;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.List;

/** Resolves calls whose arguments are checked, and holds each to where its suffix allows it. */
final class CallChecker {
  private final NamesInScope names;
  private final Overloads overloads;

  CallChecker(NamesInScope names, Overloads overloads) {
    this.names = names;
    this.overloads = overloads;
  }

  /** The call, or the operator that it spells. */
  Expr call(String written, List<Expr> arguments, Place at) {
    String name = known(written, at);
    checkPlace(written, at);
    Expr.Call call = resolve(name, overloads.all(name), arguments, at);
    if (call.function() != BUILT_IN) {
      return call;
    }
    if (name.endsWith("_jacobian")) {
      addToJacobian("'" + name + "'", at);
    }
    if (name.equals("fabs")) {
      return new Expr.Call(at, call.type(), "abs", BUILT_IN, call.arguments());
    }
    Operator operator = OperatorTypes.named(name);
    return operator == null ? call : OperatorTypes.apply(operator, arguments, at, overloads);
  }

  private String known(String written, Place at) {
    if (names.has(written) && overloads.builtIn(written).isEmpty()) {
      throw new ProgramError(at, "'" + written + "' is a variable here, not a function.");
    }
    if (overloads.has(Suffix.normalised(written))) {
      return Suffix.normalised(written);
    }
    for (String name : Suffix.successors(written)) {
      if (overloads.has(name)) {
        return name;
      }
    }
    throw new ProgramError(
        at, "there is no function '" + written + "'." + NearName.hint(written, overloads.names()));
  }

  void checkPlace(String name, Place at) {
    if (name.endsWith("_rng")) {
      if (names.inFixedSize) {
        throw new ProgramError(at, "the size of a block's variable cannot be random.");
      }
      if (names.block != Block.TRANSFORMED_DATA
          && names.block != Block.GENERATED_QUANTITIES
          && !names.function.endsWith("_rng")) {
        throw new ProgramError(
            at,
            "'"
                + name
                + "' belongs in transformed data, generated quantities or a function named *_rng.");
      }
    } else if (name.endsWith("_lp")) {
      names.needTarget("'" + name + "'", true, at);
    } else if (Suffix.isUnnormalised(name)
        && names.block != Block.MODEL
        && !Suffix.isDensity(names.function)) {
      throw new ProgramError(
          at, "'" + name + "' belongs in the model block or a function named *_lpdf or *_lpmf.");
    } else if (name.endsWith("_jacobian") && overloads.addsToJacobian) {
      names.needJacobian("'" + name + "'", at);
    }
  }

  void addToJacobian(String what, Place at) {
    names.needJacobian(what, at);
    overloads.addsToJacobian |= names.block == Block.FUNCTIONS;
  }

  private Expr.Call resolve(String name, List<Signature> among, List<Expr> arguments, Place at) {
    Binding binding = overloads.best(among, arguments, name, at);
    if (binding == null) {
      throw overloads.mismatch(name, among, arguments, at);
    }
    for (Expr argument : binding.dataOnly) {
      if (!names.isData(argument)) {
        throw new ProgramError(
            at,
            String.format(
                "'%s' needs data in the argument at line %s, column %s: no parameter, and no local"
                    + " variable that could hold one.",
                name, argument.at().line(), argument.at().column()));
      }
    }
    return new Expr.Call(at, binding.result, name, binding.signature.function(), binding.arguments);
  }

  /** The density that {@code ~ family} stands for. The first argument is the variate. */
  Expr.Call density(String family, List<Expr> arguments, Place at) {
    if (Suffix.isDensity(Suffix.normalised(family)) || Suffix.isCumulative(family)) {
      throw new ProgramError(
          at,
          "after '~' a distribution has no suffix. Drop it, or write 'target += "
              + family
              + "(...)'.");
    }
    List<String> found = new ArrayList<>();
    for (String name : List.of(family + "_lpmf", family + "_lpdf")) {
      if (overloads.has(name)) {
        found.add(name);
      }
    }
    if (found.isEmpty() && !overloads.defined(family + "_log").isEmpty()) {
      found.add(family + "_log");
    }
    if (found.isEmpty()) {
      throw new ProgramError(
          at, "there is no distribution '" + family + "'." + NearName.hint(family, families()));
    }
    String name = found.getFirst();
    if (found.size() > 1 && overloads.best(overloads.all(name), arguments, name, at) == null) {
      name = found.getLast();
    }
    Expr.Call density = resolve(name, overloads.all(name), arguments, at);
    if (density.type() != Basic.REAL) {
      throw new ProgramError(at, "'" + name + "' must return a real, to stand after '~'.");
    }
    return density;
  }

  private List<String> families() {
    List<String> families = new ArrayList<>();
    for (String name : overloads.names()) {
      if (Suffix.isDensity(name)) {
        families.add(name.substring(0, name.lastIndexOf('_')));
      }
    }
    return families;
  }

  /**
   * The function that gives a truncation's mass.
   *
   * @param kind "cdf" or "ccdf"
   */
  int cumulative(String kind, Expr.Call density, Expr bound) {
    String family = density.name().substring(0, density.name().lastIndexOf('_'));
    String name = family + "_l" + kind;
    List<Signature> among = overloads.all(name);
    among.addAll(overloads.defined(family + "_" + kind + "_log"));
    if (among.isEmpty()) {
      throw new ProgramError(
          density.at(), "'" + family + "' cannot be truncated, since there is no '" + name + "'.");
    }
    List<Expr> arguments = new ArrayList<>(density.arguments());
    arguments.set(0, bound);
    return resolve(name, among, arguments, density.at()).function();
  }
}
