package dev.curvet.draws;

import dev.curvet.draws.internal.Parallel;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.statistics.Disagreement;
import dev.curvet.draws.statistics.Marginal;
import dev.curvet.draws.statistics.Transitions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the statistics of every variable within a budget of memory.
 *
 * <p>Ranks need a whole column, so columns are taken a block at a time. If even one column is over
 * the budget, every {@link #stride}-th draw stands for it.
 */
final class Summariser {
  private static final int COLUMNS_PER_TASK = 16;

  final Draws draws;
  final long total;

  /** The chains' ids if those tell them apart, and otherwise their positions from 1. */
  final List<Integer> ids;

  final int stride;
  final int[] lengths;
  final int essNeeded;
  final Summary.Row[] rows;
  final Transitions[] transitions;
  private final int[] summarised;
  private final int blockWidth;
  private final double[][] block;
  private final @Nullable Marginal[] workspaces;

  Summariser(Draws draws, Draws.@Nullable Visitor visitor, long budgetBytes) {
    this.draws = draws;
    List<String> names = draws.columns();
    summarised =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).equals("lp__") || !StanCsv.isSamplerColumn(names.get(i)))
            .toArray();
    int chains = draws.chainCount();
    ids = ids(draws);
    total = IntStream.range(0, chains).mapToLong(draws::drawCount).sum();
    long half = budgetBytes / 2;
    stride = (int) Math.max(1, Math.ceilDiv(total * Marginal.BYTES_PER_DRAW, half));
    lengths = new int[chains];
    Arrays.setAll(lengths, c -> Math.ceilDiv(draws.drawCount(c), stride));
    essNeeded = Disagreement.MIN_ESS_PER_CHAIN * Marginal.countAtLeast(lengths, 1);
    long kept = Math.max(1, Arrays.stream(lengths).sum());
    blockWidth = Math.clamp(half / (Double.BYTES * kept), 1, Math.max(1, summarised.length));
    int cores = Runtime.getRuntime().availableProcessors();
    workspaces = new Marginal[Math.clamp(half / (Marginal.BYTES_PER_DRAW * kept), 1, cores)];
    block = new double[chains][];
    Arrays.setAll(block, c -> new double[blockWidth * lengths[c]]);
    rows = new Summary.Row[summarised.length];
    transitions = new Transitions[chains];
    draws.forEachChain(c -> transitions[c] = firstPass(c, visitor));
    summariseBlocks();
  }

  /** Returns a budget that leaves most of the heap to the caller. */
  static long defaultBudget() {
    return Math.min(Runtime.getRuntime().maxMemory() / 3, 512L << 20);
  }

  List<Summary.Row> rows(Predicate<Summary.Row> test) {
    return Arrays.stream(rows).filter(test).toList();
  }

  private static List<Integer> ids(Draws draws) {
    List<Integer> positions = IntStream.rangeClosed(1, draws.chainCount()).boxed().toList();
    List<Integer> ids =
        positions.stream().map(n -> (int) CsvIndex.count(draws.settings(n - 1), "id", n)).toList();
    return ids.stream().distinct().count() == ids.size() ? ids : positions;
  }

  private static long maxDepth(Map<String, String> settings) {
    long rstanName = CsvIndex.count(settings, "max_treedepth", Long.MAX_VALUE);
    return CsvIndex.count(settings, "max_depth", rstanName);
  }

  /**
   * Returns whether a row differs from the last, and remembers it. The density and one real
   * variable settle that, whereas later columns may be random at a standstill. Whole numbers alone
   * repeat by chance.
   */
  private boolean moved(double[] row, double[] last) {
    boolean hasDensity = last.length > 0 && draws.columns().get(summarised[0]).equals("lp__");
    boolean moved = false;
    boolean real = false;
    for (int k = 0; k < last.length && !(real && hasDensity); k++) {
      double value = row[summarised[k]];
      moved |= Double.compare(value, last[k]) != 0;
      real = real || (Math.abs(value - Math.rint(value)) > 0 && (k > 0 || !hasDensity));
      last[k] = value;
    }
    return moved || !real;
  }

  /** Fills the first block, tallies the sampler's columns, and feeds the visitor. */
  private Transitions firstPass(int chain, Draws.@Nullable Visitor visitor) {
    List<String> names = draws.columns();
    int width = Math.min(blockWidth, summarised.length);
    int lastInBlock = width == 0 ? -1 : summarised[width - 1];
    int[] read =
        IntStream.range(0, names.size())
            .filter(
                i -> visitor != null || i <= lastInBlock || StanCsv.isSamplerColumn(names.get(i)))
            .toArray();
    int divergent = Arrays.binarySearch(read, names.indexOf("divergent__"));
    int depth = Arrays.binarySearch(read, names.indexOf("treedepth__"));
    int energy = Arrays.binarySearch(read, names.indexOf("energy__"));
    long maxDepth = maxDepth(draws.settings(chain));
    double[] last = new double[width];
    var tally = new Transitions();
    var filler = new Filler(chain, Arrays.copyOf(summarised, width));
    StoredChain.Sink sink =
        (draw, row) -> {
          tally.add(
              draw % stride == 0 ? draw / stride : -1,
              divergent >= 0 && row[divergent] > 0,
              depth >= 0 && row[depth] >= (double) maxDepth,
              moved(row, last));
          if (energy >= 0) {
            tally.addEnergy(row[energy]);
          }
          if (draw % stride == 0) {
            filler.accept(draw, row);
          }
          if (visitor != null) {
            visitor.visit(chain, draw, row);
          }
        };
    draws.chain(chain).scan(draws.stored(read), sink);
    return tally;
  }

  private void summariseBlocks() {
    summariseBlock(0, Math.min(blockWidth, summarised.length));
    if (blockWidth >= summarised.length) {
      return;
    }
    StoredChain.Sweep[] sweeps = new StoredChain.Sweep[lengths.length];
    Arrays.setAll(sweeps, c -> draws.chain(c).sweep(stride));
    for (int first = blockWidth; first < summarised.length; first += blockWidth) {
      int width = Math.min(blockWidth, summarised.length - first);
      int[] columns = draws.stored(Arrays.copyOfRange(summarised, first, first + width));
      int[] all = IntStream.range(0, width).toArray();
      draws.forEachChain(c -> sweeps[c].scan(columns, new Filler(c, all)));
      summariseBlock(first, width);
    }
  }

  private void summariseBlock(int first, int width) {
    int perTask = Math.clamp(width / workspaces.length, 1, COLUMNS_PER_TASK);
    Parallel.forEach(
        Math.ceilDiv(width, perTask),
        workspaces.length,
        (worker, task) -> {
          Marginal marginal = workspaces[worker];
          if (marginal == null) {
            marginal =
                new Marginal(lengths)
                    .mark(Arrays.stream(transitions).map(Transitions::onsets).toList());
            workspaces[worker] = marginal;
          }
          int end = Math.min(width, (task + 1) * perTask);
          for (int k = task * perTask; k < end; k++) {
            String name = draws.columns().get(summarised[first + k]);
            rows[first + k] =
                new Summary.Row(name, draws.label(name), marginal.load(block, k), essNeeded);
          }
        });
  }

  /** Turns rows into the block's columns, a few at a time so that each write fills a cache line. */
  private final class Filler implements StoredChain.Sink {
    private static final int BATCH = 8;

    private final int[] cells;
    private final double[] columns;
    private final int length;
    private final double[] batch;

    Filler(int chain, int[] cells) {
      this.cells = cells;
      columns = block[chain];
      length = lengths[chain];
      batch = new double[BATCH * cells.length];
    }

    @Override
    public void accept(int draw, double[] values) {
      int row = draw / stride;
      int slot = row % BATCH;
      for (int k = 0; k < cells.length; k++) {
        batch[k * BATCH + slot] = values[cells[k]];
      }
      if (slot == BATCH - 1 || row == length - 1) {
        for (int k = 0; k < cells.length; k++) {
          System.arraycopy(batch, k * BATCH, columns, k * length + row - slot, slot + 1);
        }
      }
    }
  }
}
