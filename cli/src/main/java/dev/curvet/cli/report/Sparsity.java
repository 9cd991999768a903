package dev.curvet.cli.report;

import dev.curvet.sparse.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Coarse pictures of the Hessian and of its factor. A run keeps them in a file, so that its report
 * can be written again without running the model's code.
 */
public final class Sparsity {
  private static final String FILE = "sparsity.txt";
  private static final String HEADER = "curvet sparsity 1";
  private static final int MAX_CELLS = 120;

  private final int size;
  private final int factored;
  private final int cells;
  private final BitSet hessian = new BitSet();
  private final BitSet factor = new BitSet();
  private long hessianEntries;
  private long factorEntries;

  private Sparsity(int size, int factored) {
    this.size = size;
    this.factored = factored;
    cells = Math.min(size, MAX_CELLS);
  }

  /**
   * Works out the pictures.
   *
   * @param order the variables that are factored, in the order of their elimination
   */
  public static Sparsity of(Pattern pattern, int[] order) {
    var sparsity = new Sparsity(pattern.size(), order.length);
    int[] position = new int[pattern.size()];
    Arrays.fill(position, -1);
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    // The entries of each permuted row, as linked lists.
    int[] first = new int[order.length];
    int[] next = new int[pattern.entryCount()];
    Arrays.fill(first, -1);
    for (int entry = 0; entry < pattern.entryCount(); entry++) {
      int row = pattern.row(entry);
      int column = pattern.column(entry);
      sparsity.hessian.set(sparsity.cell(row, column));
      sparsity.hessian.set(sparsity.cell(column, row));
      sparsity.hessianEntries += row == column ? 1 : 2;
      if (position[row] >= 0 && position[column] >= 0) {
        int later = Math.max(position[row], position[column]);
        next[entry] = first[later];
        first[later] = entry;
      }
    }
    // Row k of L is the union of the paths from its entries up the elimination tree to k.
    int[] parent = new int[order.length];
    int[] visited = new int[order.length];
    Arrays.fill(parent, -1);
    for (int k = 0; k < order.length; k++) {
      visited[k] = k;
      sparsity.addToFactor(k, k);
      for (int entry = first[k]; entry >= 0; entry = next[entry]) {
        int j = Math.min(position[pattern.row(entry)], position[pattern.column(entry)]);
        for (; visited[j] != k; j = parent[j]) {
          visited[j] = k;
          parent[j] = parent[j] < 0 ? k : parent[j];
          sparsity.addToFactor(k, j);
        }
      }
    }
    return sparsity;
  }

  private void addToFactor(int row, int column) {
    factor.set(cell(row, column));
    factorEntries++;
  }

  private int cell(long row, long column) {
    return (int) (row * cells / size * cells + column * cells / size);
  }

  long factorEntries() {
    return factorEntries;
  }

  /** Stores the pictures in a run's folder. */
  public void save(Path folder) throws IOException {
    HexFormat hex = HexFormat.of();
    Report.replace(
        folder.resolve(FILE),
        String.join(
            "\n",
            HEADER,
            size + " " + factored + " " + hessianEntries + " " + factorEntries,
            hex.formatHex(hessian.toByteArray()),
            hex.formatHex(factor.toByteArray()),
            ""));
  }

  /** Returns the pictures in a run's folder, if it has any that can be read. */
  public static Optional<Sparsity> load(Path folder) {
    try {
      List<String> lines = Files.readAllLines(folder.resolve(FILE));
      String[] counts = lines.get(1).split(" ", -1);
      var sparsity = new Sparsity(Integer.parseInt(counts[0]), Integer.parseInt(counts[1]));
      sparsity.hessianEntries = Long.parseLong(counts[2]);
      sparsity.factorEntries = Long.parseLong(counts[3]);
      sparsity.hessian.or(BitSet.valueOf(HexFormat.of().parseHex(lines.get(2))));
      sparsity.factor.or(BitSet.valueOf(HexFormat.of().parseHex(lines.get(3))));
      return Optional.of(sparsity).filter(s -> lines.getFirst().equals(HEADER) && s.size > 0);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  /** Forgets the pictures of an earlier run in this folder. */
  public static void delete(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(FILE));
  }

  String section() {
    return Html.section(
        "Sparsity",
        "The Hessian has %s rows%s. The fewer entries the factor has, the cheaper a step is.%s"
            .formatted(
                Text.count(size),
                factored < size
                    ? ", of which the " + Text.count(factored) + " latents are factored"
                    : "",
                cells < size ? " A square is filled if any entry within it is." : ""),
        "<div class=\"tiles matrices\">"
            + picture("Hessian", hessian, hessianEntries, (double) size * size)
            + picture(
                "Factor, in its own order", factor, factorEntries, factored * (factored + 1.0) / 2)
            + "</div>");
  }

  private String picture(String title, BitSet filled, long entries, double dense) {
    var svg = new StringBuilder("<svg role=\"img\" aria-label=\"" + title + "\" viewBox=\"0 0 ");
    svg.append(cells).append(' ').append(cells).append("\"><path class=\"entries\" d=\"");
    for (int at = filled.nextSetBit(0); at >= 0; ) {
      int end = Math.min(filled.nextClearBit(at), (at / cells + 1) * cells);
      svg.append('M').append(at % cells).append(' ').append(at / cells);
      svg.append(".5h").append(end - at);
      at = filled.nextSetBit(end);
    }
    double percent = 100 * (double) entries / dense;
    return Html.figure(
        "<b>%s</b> <span>%s entries, %s%% dense</span>"
            .formatted(title, Text.count(entries), Text.toScale(percent, percent, 2)),
        svg.append("\"/></svg>").toString());
  }
}
