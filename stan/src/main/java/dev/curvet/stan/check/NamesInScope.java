package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Limits;
import dev.curvet.stan.syntax.NearName;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of one frame that are in scope, and where in the program the checker stands. */
final class NamesInScope {
  /**
   * A variable.
   *
   * @param writable false for an argument or a loop's variable
   * @param data whether it cannot depend on parameters
   */
  record Symbol(String name, Type type, int slot, Block block, boolean writable, boolean data) {}

  private static final Set<String> SET_ASIDE =
      Set.of(
          ("true false then until repeat var struct typedef export auto extern static generated"
                  + " quantities transformed")
              .split(" "));

  /** The enclosing function, or nothing. */
  final String function;

  Block block;

  /** Whether this is the size of a variable at the top of a block, which data alone must fix. */
  boolean inFixedSize;

  private final Map<String, Symbol> visible = new HashMap<>();
  private final List<String> order = new ArrayList<>();
  private final List<Symbol> slots = new ArrayList<>();
  private int depth;

  NamesInScope(String function, Block block) {
    this.function = function;
    this.block = block;
  }

  static void checkNew(String name, Place at) {
    if (SET_ASIDE.contains(name)) {
      throw new ProgramError(at, "'" + name + "' is a reserved word, and cannot be a name.");
    }
    if (name.endsWith("__") || Suffix.isUnnormalised(name)) {
      String end = name.endsWith("__") ? "__" : name.substring(name.lastIndexOf('_'));
      throw new ProgramError(at, "a new name cannot end with '" + end + "'.");
    }
  }

  /** Returns the slot. */
  int declare(String name, Type type, Place at, boolean writable, boolean markedData) {
    checkNew(name, at);
    boolean data = markedData || block == Block.DATA || block == Block.TRANSFORMED_DATA;
    Symbol symbol = new Symbol(name, type, slots.size(), block, writable, data);
    if (visible.putIfAbsent(name, symbol) != null) {
      throw new ProgramError(at, "'" + name + "' is already declared.");
    }
    order.add(name);
    slots.add(symbol);
    return symbol.slot();
  }

  boolean has(String name) {
    return visible.containsKey(name);
  }

  Symbol get(String name, Place at) {
    Symbol symbol = visible.get(name);
    if (symbol == null) {
      throw new ProgramError(
          at, "'" + name + "' is not declared here." + NearName.hint(name, visible.keySet()));
    }
    return symbol;
  }

  /** Starts a scope, and returns what {@link #close} needs to end it. */
  int open() {
    return order.size();
  }

  void close(int mark) {
    while (order.size() > mark) {
      visible.remove(order.removeLast());
    }
  }

  int slots() {
    return slots.size();
  }

  void descend(Place at) {
    Limits.checkDepth(++depth, at);
  }

  void ascend() {
    depth--;
  }

  /** Whether a checked expression may stand where Stan asks for data. Ints always may. */
  boolean isData(Expr value) {
    if (value.type().base() == Type.Basic.INT || block == Block.GENERATED_QUANTITIES) {
      return true;
    }
    if (value instanceof Expr.Variable variable) {
      return slots.get(variable.slot()).data();
    }
    for (Expr part : value.operands()) {
      if (!isData(part)) {
        return false;
      }
    }
    return !(value instanceof Expr.TargetValue);
  }

  /** Refuses what adds to the target or reads it, where there is none. */
  void needTarget(String what, boolean alsoInTransformedParameters, Place at) {
    if (block != Block.MODEL
        && !function.endsWith("_lp")
        && !(alsoInTransformedParameters && block == Block.TRANSFORMED_PARAMETERS)) {
      String blocks = alsoInTransformedParameters ? "transformed parameters, " : "";
      throw new ProgramError(
          at, what + " belongs in " + blocks + "the model block or a function named *_lp.");
    }
  }

  void needJacobian(String what, Place at) {
    if (block != Block.TRANSFORMED_PARAMETERS && !function.endsWith("_jacobian")) {
      throw new ProgramError(
          at, what + " belongs in transformed parameters or a function named *_jacobian.");
    }
  }
}
