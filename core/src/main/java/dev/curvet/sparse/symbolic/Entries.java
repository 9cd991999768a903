package dev.curvet.sparse.symbolic;

import dev.curvet.sparse.Pattern;
import java.util.function.IntBinaryOperator;

/** The caller's entries, seen in pivot order. */
public final class Entries {
  /** Receives an entry whose row is not less than its column. */
  public interface Visitor {
    void visit(int entry, int row, int column);
  }

  private final Pattern pattern;
  private final int[] position;

  public Entries(Pattern pattern, int[] order) {
    this.pattern = pattern;
    this.position = Permutations.inverse(order);
  }

  public void forEach(Visitor visitor) {
    for (int e = 0; e < pattern.entryCount(); e++) {
      if (pattern.row(e) < position.length) {
        int a = position[pattern.row(e)];
        int b = position[pattern.column(e)];
        visitor.visit(e, Math.max(a, b), Math.min(a, b));
      }
    }
  }

  public EntryMap diagonal() {
    var map = new EntryMap.Builder(position.length);
    forEach(
        (entry, row, column) -> {
          if (row == column) {
            map.add(entry, row);
          }
        });
    return map.build();
  }

  /** Maps the entries below the diagonal of a leading block to {@code slot(row, column)}. */
  public EntryMap belowDiagonal(int block, int slotCount, IntBinaryOperator slot) {
    var map = new EntryMap.Builder(slotCount);
    forEach(
        (entry, row, column) -> {
          if (row < block && row != column) {
            map.add(entry, slot.applyAsInt(row, column));
          }
        });
    return map.build();
  }
}
