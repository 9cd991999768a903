package dev.curvet.stan.library;

import dev.curvet.stan.syntax.Declared;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The values that a declaration allows, with its sizes and bounds worked out.
 *
 * @param name a part of a tuple is named like {@code x.2}
 * @param dims those of the arrays around it, and then its own
 */
@SuppressWarnings("ArrayRecordComponent")
public record Domain(
    String name,
    Declared.Sized declared,
    int[] dims,
    @Nullable Value lower,
    @Nullable Value upper,
    @Nullable Value offset,
    @Nullable Value multiplier) {

  /** Returns a bound's value for one element. A smaller container serves each array element. */
  public Atom boundAt(Value bound, int index) {
    int[] own = bound.dims();
    int from = dims.length - own.length;
    if (from < 0 || !Arrays.equals(own, 0, own.length, dims, from, dims.length)) {
      throw Container.mismatch(name + " and its bound", Container.zeros(dims), bound);
    }
    return bound.get(index % bound.size());
  }

  /** Rejects a value that lies outside. */
  public void check(Value value, Effects effects) {
    for (int i = 0; (lower != null || upper != null) && i < value.size(); i++) {
      checkBound(value.get(i), i, lower, true, effects);
      checkBound(value.get(i), i, upper, false, effects);
    }
    if (declared.structure() == Declared.Structure.PLAIN || value.size() == 0) {
      return;
    }
    int rank = dims.length - declared.sizes().size();
    int[] own = Arrays.copyOfRange(dims, rank, dims.length);
    int size = Container.count(own);
    for (int k = 0; k < value.size() / size; k++) {
      int first = k * size;
      checkStructure(element(k, rank), value.container().gather(own, i -> first + i), effects);
    }
  }

  /** Returns a name like {@code x[2, 1]}, for an index over the leading dimensions. */
  public String element(int index, int rank) {
    int[] indices = new int[rank];
    for (int d = rank - 1; d >= 0; d--) {
      indices[d] = index % dims[d] + 1;
      index /= dims[d];
    }
    var text = new StringJoiner(", ", name + "[", "]").setEmptyValue(name);
    Arrays.stream(indices).forEach(i -> text.add(Integer.toString(i)));
    return text.toString();
  }

  private void checkBound(
      Atom x, int index, @Nullable Value bounds, boolean below, Effects effects) {
    if (bounds != null) {
      Atom bound = boundAt(bounds, index);
      Conditions.demand(
          below ? Logic.atMost(bound, x) : Logic.atMost(x, bound),
          effects,
          () ->
              "%s is %s, but must be at %s %s"
                  .formatted(element(index, dims.length), x, below ? "least" : "most", bound));
    }
  }

  private void checkStructure(String label, Container x, Effects effects) {
    switch (declared.structure()) {
      case PLAIN -> {}
      case ORDERED -> Conditions.ordered(label, x, effects);
      case POSITIVE_ORDERED -> {
        Conditions.ordered(label, x, effects);
        Conditions.demand(
            Logic.atMost(Atom.ZERO, x.get(0)),
            effects,
            () -> label + " must be positive, but starts at " + x.get(0));
      }
      case SIMPLEX -> Conditions.simplex(label, x, effects);
      case UNIT_VECTOR -> Conditions.unitLength(label, x, effects);
      case SUM_TO_ZERO_VECTOR -> Conditions.sumsToZero(label, x, effects);
      case SUM_TO_ZERO_MATRIX -> {
        eachRow("row", label, x, Conditions::sumsToZero, effects);
        eachRow("column", label, x.transpose(), Conditions::sumsToZero, effects);
      }
      case ROW_STOCHASTIC_MATRIX -> eachRow("row", label, x, Conditions::simplex, effects);
      case COLUMN_STOCHASTIC_MATRIX ->
          eachRow("column", label, x.transpose(), Conditions::simplex, effects);
      case CHOLESKY_FACTOR_COV -> Conditions.lowerFactor(label, x, effects);
      case CHOLESKY_FACTOR_CORR -> {
        Conditions.lowerFactor(label, x, effects);
        eachRow("row", label, x, Conditions::unitLength, effects);
      }
      case COV_MATRIX -> Conditions.definite(label, x, effects);
      case CORR_MATRIX -> {
        Conditions.definite(label, x, effects);
        for (int i = 0; i < x.rows(); i++) {
          Atom one = x.get(i, i);
          Conditions.near(one, Atom.ONE, effects, () -> label + " has " + one + " on its diagonal");
        }
      }
    }
  }

  private interface LineCheck {
    void check(String name, Value line, Effects effects);
  }

  private static void eachRow(
      String word, String label, Container x, LineCheck check, Effects effects) {
    for (int i = 0; i < x.rows(); i++) {
      check.check(word + " " + (i + 1) + " of " + label, x.row(i), effects);
    }
  }
}
