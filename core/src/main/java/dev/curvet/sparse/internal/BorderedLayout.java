package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.symbolic.Entries;
import dev.curvet.sparse.symbolic.EntryMap;

/** A sparse leading block, then dense rows. */
final class BorderedLayout implements Layout {
  /** The length from which a row repays the slow start of the Vector API. */
  static final int LONG_ROW = 256;

  final Layout leading;
  final int inner;
  final int width;

  /** For each dense row, its entries under the leading block. */
  final EntryMap[] rows;

  /** The entries among the dense rows, by rows of a square. */
  final EntryMap corner;

  BorderedLayout(Layout leading, int inner, int width, Entries entries) {
    Heap.require("the factor", (long) width * width, 8L * width * (inner + width));
    this.leading = leading;
    this.inner = inner;
    this.width = width;
    var rowMaps = new EntryMap.Builder[width];
    for (int k = 0; k < width; k++) {
      rowMaps[k] = new EntryMap.Builder(inner);
    }
    var cornerMap = new EntryMap.Builder(width * width);
    entries.forEach(
        (entry, row, column) -> {
          if (row >= inner && column < inner) {
            rowMaps[row - inner].add(entry, column);
          } else if (row >= inner && row != column) {
            cornerMap.add(entry, (row - inner) * width + column - inner);
          }
        });
    rows = new EntryMap[width];
    for (int k = 0; k < width; k++) {
      rows[k] = rowMaps[k].build();
    }
    corner = cornerMap.build();
  }

  @Override
  public String name() {
    return leading.name() + " with " + width + (width == 1 ? " dense row" : " dense rows");
  }

  @Override
  public long storage() {
    return leading.storage() + (long) width * (inner + 3L * width);
  }

  @Override
  public boolean wantsVectors() {
    return inner >= LONG_ROW || (inner >= 32 && inner * width >= 4 * LONG_ROW);
  }

  @Override
  public Ldl newLdl(Pivots pivots, BlockKernels kernels) {
    return new BorderedLdl(this, pivots, kernels);
  }
}
