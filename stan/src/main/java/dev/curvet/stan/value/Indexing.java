package dev.curvet.stan.value;

/** Stan's indexing: each subscript selects along its own dimension, whatever the others do. */
public final class Indexing {
  /** Some elements of a container: their shape, and the place of each in the storage. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Selection(int[] dims, int[] offsets) {
    /** Returns what more subscripts select from these elements. */
    public Selection narrow(Subscript[] subscripts) {
      Selection inner = of(dims, subscripts);
      for (int i = 0; i < inner.offsets.length; i++) {
        inner.offsets[i] = offsets[inner.offsets[i]];
      }
      return inner;
    }
  }

  private Indexing() {}

  public static Value select(Value base, Subscript... subscripts) {
    if (base instanceof Tuple tuple) {
      return Tuple.generate(tuple.parts().length, k -> select(tuple.parts()[k], subscripts));
    }
    Selection selection = of(base.dims(), subscripts);
    int[] offsets = selection.offsets;
    return selection.dims.length == 0
        ? base.get(offsets[0])
        : base.container().gather(selection.dims, i -> offsets[i]);
  }

  public static Selection of(int[] dims, Subscript[] subscripts) {
    int rank = dims.length;
    int[][] positions = new int[subscripts.length][];
    for (int d = 0; d < subscripts.length; d++) {
      positions[d] = subscripts[d].positions(dims[d]);
      rank -= subscripts[d].isSingle() ? 1 : 0;
    }
    int[] kept = new int[rank];
    int block = 1;
    for (int d = 0, next = 0; d < dims.length; d++) {
      if (d >= subscripts.length) {
        kept[next++] = dims[d];
        block *= dims[d];
      } else if (!subscripts[d].isSingle()) {
        kept[next++] = positions[d].length;
      }
    }
    int[] offsets = new int[Container.count(kept)];
    if (offsets.length == 0) {
      return new Selection(kept, offsets);
    }
    // From the inside out: each dimension repeats the offsets so far, once for each position.
    for (int i = 0; i < block; i++) {
      offsets[i] = i;
    }
    int filled = block;
    int stride = block;
    for (int d = subscripts.length - 1; d >= 0; d--) {
      for (int p = positions[d].length - 1; p >= 0; p--) {
        for (int i = 0; i < filled; i++) {
          offsets[p * filled + i] = offsets[i] + positions[d][p] * stride;
        }
      }
      filled *= positions[d].length;
      stride *= dims[d];
    }
    return new Selection(kept, offsets);
  }
}
