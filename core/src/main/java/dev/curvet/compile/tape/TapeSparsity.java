package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where the Hessian of a sum of a tape's slots can differ from zero.
 *
 * <p>A sweep forwards finds the variables that each slot depends on. A sweep backwards hands each
 * slot the variables that it meets in some nonlinear operation; for a variable, that is its row.
 * Equal sets are stored once, so a long recursion on a few parameters costs little.
 */
public final class TapeSparsity {
  /** Thrown where the Hessian could not be held in memory, let alone factored. */
  public static final class TooDense extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    TooDense(int coupled) {
      super(
          "the Hessian is too dense to store: a term couples at least "
              + coupled
              + " coordinates. Use a method that needs only the gradient, such as NUTS");
    }
  }

  private static final long MOST_ELEMENTS = 30_000_000;
  private static final int EMPTY = 0;

  private final Tape tape;
  private final int variables;
  private final List<int[]> sets = new ArrayList<>();
  private final Map<Ints, Integer> ids = new HashMap<>();
  private long elements;
  private int widest;

  /** The set of variables that each slot depends on. */
  private final int[] depends;

  // Scratch for unions.
  private final Ints parts = new Ints();
  private final Ints members = new Ints();
  private int[] takenAt = new int[0];
  private final int[] seenAt;
  private int unions;

  /** Variables that many slots depend on rank last, and a pair is kept in its lower's row. */
  private final int[] rank;

  // For each slot, a linked list of the sets handed to it.
  private final int[] head;
  private final Ints next = new Ints();
  private final Ints handed = new Ints();

  TapeSparsity(Tape tape) {
    this.tape = tape;
    variables = tape.coordinates.length;
    seenAt = new int[variables];
    rank = new int[variables];
    head = new int[tape.size()];
    depends = new int[tape.size()];
    intern(new int[0]);
    for (int i = 0; i < depends.length; i++) {
      for (int operand : operands(i)) {
        parts.add(depends[operand]);
      }
      depends[i] = i < variables ? intern(new int[] {i}) : union(0);
    }
  }

  /** Adds each entry of one triangle, as a pair of the variables' slots. Call this once. */
  void findEntries(int[] roots, Ints rows, Ints columns) {
    rankVariables();
    Arrays.fill(head, -1);
    for (int root : roots) {
      hand(root, EMPTY);
    }
    for (int i = tape.size() - 1; i >= 0; i--) {
      if (head[i] < 0) {
        continue;
      }
      for (int link = head[i]; link >= 0; link = next.get(link)) {
        parts.add(handed.get(link));
      }
      int least = parts.size() == 1 ? 0 : leastRank(depends[i]);
      int met = union(least);
      if (i >= variables) {
        handOn(i, met);
        continue;
      }
      for (int other : sets.get(met)) {
        if (rank[other] >= rank[i]) {
          spend(1);
          rows.add(other);
          columns.add(i);
        }
      }
    }
  }

  private void handOn(int i, int met) {
    int[] operands = operands(i);
    for (int k = 0; k < operands.length; k++) {
      hand(operands[k], met);
      if (tape.kinds[i] > Tape.WHERE || tape.kinds[i] == Tape.BLOCK) {
        hand(operands[k], depends[tape.kinds[i] == Tape.MUL ? operands[1 - k] : i]);
      }
    }
  }

  private void hand(int slot, int set) {
    if (head[slot] < 0 || (set != EMPTY && handed.get(head[slot]) != set)) {
      next.add(head[slot]);
      handed.add(set);
      head[slot] = handed.size() - 1;
    }
  }

  /** Returns the operands that derivatives pass through: not those of a condition. */
  private int[] operands(int i) {
    int a = tape.first[i];
    return switch (tape.kinds[i]) {
      case Tape.LINEAR, Tape.BLOCK, Tape.FORMULA ->
          Arrays.copyOfRange(tape.operands, a, tape.second[i]);
      case Tape.WHERE -> Arrays.copyOfRange(tape.operands, a + 2, a + 4);
      case Tape.MUL, Tape.LOG_SUM_EXP -> new int[] {a, tape.second[i]};
      default -> new int[] {a};
    };
  }

  private void rankVariables() {
    int[] slotsWithSet = new int[sets.size()];
    for (int set : depends) {
      slotsWithSet[set]++;
    }
    long[] keys = new long[variables];
    Arrays.setAll(keys, v -> v);
    for (int set = 0; set < slotsWithSet.length; set++) {
      for (int v : sets.get(set)) {
        keys[v] += (long) slotsWithSet[set] << 32;
      }
    }
    Arrays.sort(keys);
    for (int r = 0; r < variables; r++) {
      rank[(int) keys[r]] = r;
    }
  }

  private int leastRank(int set) {
    return IntStream.of(sets.get(set)).map(v -> rank[v]).min().orElse(variables);
  }

  /** Empties {@link #parts}, and returns their union. Ranks below the given one may be left out. */
  private int union(int leastRank) {
    int only = EMPTY;
    int distinct = 0;
    for (int k = 0; k < parts.size(); k++) {
      if (parts.get(k) != EMPTY && parts.get(k) != only) {
        only = parts.get(k);
        distinct++;
      }
    }
    if (distinct <= 1) {
      parts.clear();
      return only;
    }
    unions++;
    members.clear();
    if (takenAt.length < sets.size()) {
      takenAt = new int[2 * sets.size()];
    }
    for (int k = 0; k < parts.size(); k++) {
      if (takenAt[parts.get(k)] != unions) {
        takenAt[parts.get(k)] = unions;
        for (int v : sets.get(parts.get(k))) {
          if (seenAt[v] != unions && rank[v] >= leastRank) {
            seenAt[v] = unions;
            members.add(v);
          }
        }
      }
    }
    parts.clear();
    int[] set = members.toArray();
    Arrays.sort(set);
    return intern(set);
  }

  private int intern(int[] set) {
    Integer id = ids.putIfAbsent(new Ints(set), sets.size());
    if (id != null) {
      return id;
    }
    widest = Math.max(widest, set.length);
    spend(set.length);
    sets.add(set);
    return sets.size() - 1;
  }

  /**
   * The allowance grows with the tape, so that only a blow-up is refused, and not a large model.
   */
  private void spend(int count) {
    elements += count;
    if (elements > MOST_ELEMENTS + 16L * (tape.size() + tape.operands.length)) {
      throw new TooDense(widest);
    }
  }
}
