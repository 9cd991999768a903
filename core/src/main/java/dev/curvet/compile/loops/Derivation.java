package dev.curvet.compile.loops;

import dev.curvet.compile.bytecode.Routine;
import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.bytecode.RoutineBuilder.Addition;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Calculus;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Lowering;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.grouping.Group;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Differentiates one group for one purpose. Each starts from nothing, so that the code for a call
 * does not depend on which calls were compiled before it.
 *
 * <p>The costly values under the gradient (exponentials, logarithms, divisions) depend on the
 * position alone. One routine always writes them to the cache and the others always read them from
 * it, so a call gives the same bits whether or not the position is new.
 */
final class Derivation {
  /** An entry of the negative Hessian, in every lane. */
  record Entry(Index row, Index column, Expr value) {}

  private final int lanes;
  private final Simplifier simplifier = new Simplifier();
  private final Calculus calculus = new Calculus(simplifier);
  private final Lowering lowering = new Lowering(simplifier);
  private final Expr density;
  private final SortedMap<Expr, Expr> gradient;
  private final List<Expr> costly = new ArrayList<>();
  private final List<Addition> outputs = new ArrayList<>();

  Derivation(Group group) {
    lanes = group.lanes;
    density = group.express(simplifier);
    gradient = calculus.gradient(density);
    for (Expr e : Expr.postOrder(lowering.lower(gradient.values()))) {
      if (e.varies() && isCostly(e)) {
        costly.add(e);
      }
    }
  }

  private static boolean isCostly(Expr e) {
    return switch (e.kind) {
      case INV, SQRT, EXP, LOG, LOG1P, POWER, SPECIAL -> true;
      default -> false;
    };
  }

  int cacheLength() {
    return Math.multiplyExact(costly.size(), Bank.columnStride(lanes));
  }

  Routine cacheFiller() {
    for (int k = 0; k < costly.size(); k++) {
      outputs.add(new Addition(Bank.CACHE, cached(k), costly.get(k)));
    }
    return RoutineBuilder.build(simplifier, lanes, outputs, (_, _) -> true);
  }

  /** Returns one triangle of the negative Hessian, without the entries that are always zero. */
  List<Entry> hessian() {
    var entries = new ArrayList<Entry>();
    for (Map.Entry<Expr, Expr> first : gradient.entrySet()) {
      Expr row = first.getKey();
      for (Map.Entry<Expr, Expr> second :
          calculus.gradient(first.getValue()).tailMap(row).entrySet()) {
        entries.add(
            new Entry(row.index(), second.getKey().index(), simplifier.negate(second.getValue())));
      }
    }
    return entries;
  }

  /** Compiles a call that needs no entries of the Hessian. */
  Routine compile(Call call, Bank across, RoutineBuilder.Claims claims) {
    if (call == Call.GRADIENT) {
      addDensity(Integer.MAX_VALUE);
    } else {
      Expr f = calculus.along(simplifier.negate(density), Bank.V);
      if (call != Call.HESSIAN_TIMES) {
        f = calculus.along(f, across);
      }
      addResults(calculus.gradient(f), Integer.MAX_VALUE);
    }
    return finish(claims);
  }

  /** Compiles a call on the entries whose row and column are both below {@code limit}. */
  Routine compile(Call call, HessianLayout layout, int limit, RoutineBuilder.Claims claims) {
    boolean writes = call == Call.HESSIAN || call == Call.LATENT_NEWTON;
    Expr contraction = simplifier.zero;
    for (Entry entry : hessian()) {
      if (entry.row().least() < limit && entry.column().least() < limit) {
        Index index = layout.find(entry.row(), entry.column(), lanes);
        if (writes) {
          outputs.add(new Addition(Bank.VALUES, index, entry.value()));
        } else {
          Expr weight = simplifier.load(Bank.WEIGHTS, index);
          contraction = simplifier.add(contraction, simplifier.multiply(weight, entry.value()));
        }
      }
    }
    if (call == Call.LATENT_NEWTON) {
      addDensity(limit);
    }
    addResults(calculus.gradient(contraction), Integer.MAX_VALUE);
    return finish(claims);
  }

  private void addDensity(int limit) {
    outputs.add(new Addition(Bank.TOTAL, Index.uniform(0), density));
    addResults(gradient, limit);
  }

  private void addResults(Map<Expr, Expr> derivatives, int limit) {
    for (Map.Entry<Expr, Expr> derivative : derivatives.entrySet()) {
      Index index = derivative.getKey().index();
      if (index.least() < limit) {
        outputs.add(new Addition(Bank.RESULT, index, derivative.getValue()));
      }
    }
  }

  private Routine finish(RoutineBuilder.Claims claims) {
    var fromCache = new HashMap<Expr, Expr>();
    for (int k = 0; k < costly.size(); k++) {
      fromCache.put(costly.get(k), simplifier.load(Bank.CACHE, cached(k)));
    }
    var values = new ArrayList<Expr>();
    for (Addition output : outputs) {
      values.add(output.value());
    }
    List<Expr> lowered = lowering.substitute(lowering.lower(values), fromCache);
    for (int k = 0; k < lowered.size(); k++) {
      outputs.set(k, new Addition(outputs.get(k).bank(), outputs.get(k).index(), lowered.get(k)));
    }
    return RoutineBuilder.build(simplifier, lanes, outputs, claims);
  }

  private Index cached(int k) {
    return Index.run(k * Bank.columnStride(lanes));
  }
}
