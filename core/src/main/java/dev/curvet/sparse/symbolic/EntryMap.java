package dev.curvet.sparse.symbolic;

import dev.curvet.sparse.kernels.Heap;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Moves some of the caller's entries to and from their slots in an array of a factor. */
public final class EntryMap {
  /** The mean length from which copying runs beats moving single entries. */
  private static final int LONG_RUN = 8;

  private final int slotCount;
  private final int[] entries;
  private final int[] slots;

  /** The length of each run, or null if the entries are listed one by one. */
  private final int @Nullable [] lengths;

  /** Whether runs fill every slot. */
  private final boolean covers;

  private EntryMap(
      int slotCount, int[] entries, int[] slots, int @Nullable [] lengths, boolean covers) {
    this.slotCount = slotCount;
    this.entries = entries;
    this.slots = slots;
    this.lengths = lengths;
    this.covers = covers;
  }

  /** Returns where the slots lie in the caller's array if they are one run there, or else −1. */
  public int offset() {
    return covers && entries.length == 1 ? entries[0] : -1;
  }

  /** Sets each slot to the sum of its entries. */
  public void load(double[] values, double[] target) {
    if (!covers) {
      Arrays.fill(target, 0, slotCount, 0);
    }
    if (lengths == null) {
      for (int k = 0; k < entries.length; k++) {
        target[slots[k]] += values[entries[k]];
      }
    } else {
      for (int k = 0; k < entries.length; k++) {
        System.arraycopy(values, entries[k], target, slots[k], lengths[k]);
      }
    }
  }

  /** Sets each entry to its slot. */
  public void store(double[] source, double[] weights) {
    if (lengths == null) {
      for (int k = 0; k < entries.length; k++) {
        weights[entries[k]] = source[slots[k]];
      }
    } else {
      for (int k = 0; k < entries.length; k++) {
        System.arraycopy(source, slots[k], weights, entries[k], lengths[k]);
      }
    }
  }

  /** Collects entries, in the caller's order, as runs. */
  public static final class Builder {
    private final int slotCount;
    private int[] entries = new int[4];
    private int[] slots = new int[4];
    private int[] lengths = new int[4];
    private int runs;
    private int total;

    public Builder(int slotCount) {
      this.slotCount = slotCount;
    }

    public void add(int entry, int slot) {
      total++;
      int last = runs - 1;
      if (runs > 0
          && entry - entries[last] == lengths[last]
          && slot - slots[last] == lengths[last]) {
        lengths[last]++;
        return;
      }
      if (runs == entries.length) {
        int capacity = (int) Math.min(Heap.MAX_LENGTH, 2L * runs);
        entries = Arrays.copyOf(entries, capacity);
        slots = Arrays.copyOf(slots, capacity);
        lengths = Arrays.copyOf(lengths, capacity);
      }
      entries[runs] = entry;
      slots[runs] = slot;
      lengths[runs++] = 1;
    }

    public EntryMap build() {
      if ((runs == 1 || total / LONG_RUN >= runs) && disjoint()) {
        return new EntryMap(
            slotCount,
            Arrays.copyOf(entries, runs),
            Arrays.copyOf(slots, runs),
            Arrays.copyOf(lengths, runs),
            total == slotCount);
      }
      int[] singleEntries = new int[total];
      int[] singleSlots = new int[total];
      for (int run = 0, k = 0; run < runs; run++) {
        for (int i = 0; i < lengths[run]; i++, k++) {
          singleEntries[k] = entries[run] + i;
          singleSlots[k] = slots[run] + i;
        }
      }
      return new EntryMap(slotCount, singleEntries, singleSlots, null, false);
    }

    private boolean disjoint() {
      var filled = new BitSet();
      for (int run = 0; run < runs; run++) {
        filled.set(slots[run], slots[run] + lengths[run]);
      }
      return filled.cardinality() == total;
    }
  }
}
