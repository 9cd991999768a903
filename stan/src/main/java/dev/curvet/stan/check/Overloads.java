package dev.curvet.stan.check;

import static dev.curvet.stan.syntax.Expr.Call.BUILT_IN;

import dev.curvet.stan.check.TypePattern.Choice;
import dev.curvet.stan.syntax.Definition;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a program can call, and the choice among those of one name: the one that needs
 * the least promotion. A user's function wins a tie with a built-in, so that a program still runs
 * after Stan has taken one of its names.
 */
final class Overloads {
  private static final int SHOWN = 8;

  /** Whether a function does. If none does, {@code _jacobian} is an older program's plain word. */
  boolean addsToJacobian;

  private final Map<String, List<Signature>> defined = new HashMap<>();
  private final Map<String, List<Signature>> builtIn = new HashMap<>();

  /** The functions must differ in name or in the types of their arguments. */
  Overloads(List<Definition> functions) {
    for (int f = 0; f < functions.size(); f++) {
      Definition function = functions.get(f);
      List<TypePattern> parameters = new ArrayList<>();
      for (Definition.Argument argument : function.arguments()) {
        parameters.add(Choice.only(argument.type(), argument.dataOnly()));
      }
      List<Signature> same = defined.getOrDefault(function.name(), new ArrayList<>());
      same.add(
          new Signature(
              Signature.Spread.NONE, parameters, Choice.only(function.result(), false), f));
      defined.put(function.name(), same);
    }
  }

  List<Signature> defined(String name) {
    return defined.getOrDefault(Suffix.normalised(name), List.of());
  }

  List<Signature> builtIn(String name) {
    List<Signature> found = builtIn.get(name);
    if (found == null) {
      found = SignatureTable.of(name);
      builtIn.put(name, found);
    }
    return found;
  }

  /** The user's first. */
  List<Signature> all(String name) {
    List<Signature> all = new ArrayList<>(defined(name));
    all.addAll(builtIn(name));
    return all;
  }

  boolean has(String name) {
    return defined.containsKey(name) || SignatureTable.names().contains(name);
  }

  List<String> names() {
    List<String> names = new ArrayList<>(SignatureTable.names());
    names.addAll(defined.keySet());
    return names;
  }

  /** Returns null if none fits. */
  @Nullable Binding best(List<Signature> candidates, List<Expr> arguments, String name, Place at) {
    Binding best = null;
    Binding rival = null;
    for (Signature candidate : candidates) {
      Binding binding = Binding.of(candidate, arguments, this);
      if (binding.fits && (best == null || binding.cost < best.cost)) {
        best = binding;
        rival = null;
      } else if (binding.fits && best != null && binding.cost == best.cost) {
        rival = candidate.function() == BUILT_IN ? rival : binding;
      }
    }
    if (best != null && rival != null) {
      throw new ProgramError(
          at,
          String.format(
              "a call of '%s' with %s could mean %s or %s.",
              name, Signature.listed(types(arguments)), best.signature, rival.signature));
    }
    return best;
  }

  ProgramError mismatch(String name, List<Signature> candidates, List<Expr> arguments, Place at) {
    int misfit =
        candidates.size() == 1 ? Binding.of(candidates.getFirst(), arguments, this).misfit : -1;
    if (misfit >= 0) {
      Expr argument = arguments.get(misfit);
      return new ProgramError(
          argument.at(),
          String.format(
              "argument %s of '%s' must be %s, not %s.",
              misfit + 1, name, candidates.getFirst().parameters().get(misfit), argument.type()));
    }
    List<String> given = new ArrayList<>();
    for (Expr argument : arguments) {
      given.add(
          argument instanceof Expr.FunctionName function
              ? "a function " + defined(function.name()).getFirst()
              : argument.type().toString());
    }
    Set<String> forms = new LinkedHashSet<>();
    for (Signature candidate : candidates.subList(0, Math.min(SHOWN, candidates.size()))) {
      forms.add(candidate.toString());
    }
    return new ProgramError(
        at,
        "'"
            + name
            + "' cannot take "
            + Signature.listed(given)
            + ". It takes\n    "
            + String.join("\n    ", forms));
  }

  static List<Type> types(List<Expr> values) {
    List<Type> types = new ArrayList<>();
    for (Expr value : values) {
      types.add(value.type());
    }
    return types;
  }
}
