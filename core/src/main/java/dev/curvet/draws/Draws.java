package dev.curvet.draws;

import dev.curvet.draws.internal.Parallel;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.internal.StoredLabels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The draws of some chains, in memory or in Stan CSV files. Safe to share between threads.
 *
 * <p>Draws in files stay there, and each request reads them again. Chains and draws are counted
 * from 0, and chains may differ in length.
 */
public final class Draws {
  /** Receives rows: those of one chain in order, those of different chains on several threads. */
  public interface Visitor {
    /** Receives one value for each of {@link #columns}, in an array that will be reused. */
    void visit(int chain, int draw, double[] row);
  }

  private final List<String> columns;
  private final Map<String, Integer> indexByName;
  private final int[] storedColumns;
  private final List<StoredChain> chains;
  private final List<Finding> findings;
  private final Map<String, String> labels;

  private Draws(
      List<String> columns,
      int[] storedColumns,
      List<StoredChain> chains,
      List<Finding> findings,
      Map<String, String> labels) {
    this.columns = List.copyOf(columns);
    this.storedColumns = storedColumns;
    this.chains = chains;
    this.findings = findings;
    this.labels = labels;
    indexByName = indexByName(columns);
  }

  private Draws(List<String> columns, List<StoredChain> chains) {
    this(
        columns,
        IntStream.range(0, columns.size()).toArray(),
        chains,
        List.of(),
        StoredLabels.decode(columns, chains.isEmpty() ? Map.of() : chains.getFirst().settings()));
  }

  /** Wraps {@code rows[chain][draw][column]} without a copy, so do not change them afterwards. */
  public static Draws of(List<String> columns, double[][][] rows) {
    return of(columns, rows, Collections.nCopies(rows.length, Map.of()));
  }

  /** As {@link #of(List, double[][][])}, with the {@link #settings} of each chain. */
  public static Draws of(
      List<String> columns, double[][][] rows, List<Map<String, String>> settings) {
    if (settings.size() != rows.length) {
      throw new IllegalArgumentException(
          "there are " + rows.length + " chains, but settings for " + settings.size());
    }
    List<StoredChain> chains = new ArrayList<>();
    for (int c = 0; c < rows.length; c++) {
      for (double[] row : rows[c]) {
        if (row.length != columns.size()) {
          throw new IllegalArgumentException(
              "a row of chain " + c + " has " + row.length + " values, not " + columns.size());
        }
      }
      var copy = Collections.unmodifiableMap(new LinkedHashMap<>(settings.get(c)));
      chains.add(new MemoryChain(rows[c], copy));
    }
    return new Draws(columns, chains);
  }

  /**
   * Opens Stan CSV files, one for each chain, and skips any saved warm-up. A folder stands for its
   * files {@code chain-N.csv}, or for all its CSV files if it has none of those.
   *
   * @throws IllegalArgumentException if a file is malformed or they do not belong together; a cell
   *     that is no number is reported in the same way, when it is first read
   */
  public static Draws read(List<Path> paths) {
    List<CsvIndex> files = CsvFiles.open(paths);
    return new Draws(
        files.getFirst().columns, files.stream().<StoredChain>map(CsvChain::new).toList());
  }

  /** As {@link #read(List)}. */
  public static Draws read(Path... paths) {
    return read(List.of(paths));
  }

  /** Returns the names of all columns. Those of the sampler end in {@code __}. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the names of the model's columns. */
  public List<String> variables() {
    return columns.stream().filter(name -> !StanCsv.isSamplerColumn(name)).toList();
  }

  /** Returns the number of chains. */
  public int chainCount() {
    return chains.size();
  }

  /** Returns the number of draws in a chain. */
  public int drawCount(int chain) {
    return chains.get(chain).length();
  }

  /** Returns a chain's {@code key = value} comments, such as {@code id} and {@code seed}. */
  public Map<String, String> settings(int chain) {
    return chains.get(chain).settings();
  }

  /**
   * Returns a copy of one column, as {@code [chain][draw]}. To read many columns from files, use
   * {@link #forEachRow}.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public double[][] column(String name) {
    int[] wanted = {storedColumns[indexOf(name)]};
    double[][] result = new double[chains.size()][];
    Arrays.setAll(result, c -> new double[drawCount(c)]);
    forEachChain(c -> chains.get(c).scan(wanted, (draw, row) -> result[c][draw] = row[0]));
    return result;
  }

  /**
   * Returns a view of the sampler's columns and the named ones, in their present order. The name of
   * a vector, such as {@code x}, stands for all its elements.
   *
   * @throws IllegalArgumentException if a name matches nothing
   */
  public Draws select(Collection<String> names) {
    int[] chosen = StanCsv.choose(columns, names);
    return new Draws(
        Arrays.stream(chosen).mapToObj(columns::get).toList(),
        stored(chosen),
        chains,
        findings,
        labels);
  }

  /**
   * Returns a view of these draws whose {@link Summary} also weighs these findings, which the rows
   * and the settings cannot show.
   */
  public Draws withFindings(Collection<Finding> more) {
    List<Finding> all = Stream.concat(findings.stream(), more.stream()).toList();
    return new Draws(columns, storedColumns, chains, all, labels);
  }

  /** Reads every row once. */
  public void forEachRow(Visitor visitor) {
    forEachChain(
        c -> chains.get(c).scan(storedColumns, (draw, row) -> visitor.visit(c, draw, row)));
  }

  List<Finding> findings() {
    return findings;
  }

  String label(String column) {
    return labels.getOrDefault(column, "");
  }

  int indexOf(String name) {
    Integer index = indexByName.get(name);
    if (index == null) {
      throw StanCsv.unknown(name, columns);
    }
    return index;
  }

  StoredChain chain(int chain) {
    return chains.get(chain);
  }

  /** Translates indices into {@link #columns} to those that the chains know. */
  int[] stored(int[] indices) {
    return Arrays.stream(indices).map(i -> storedColumns[i]).toArray();
  }

  void forEachChain(IntConsumer action) {
    Parallel.forEach(
        chains.size(), Runtime.getRuntime().availableProcessors(), (_, c) -> action.accept(c));
  }

  static Map<String, Integer> indexByName(List<String> columns) {
    Map<String, Integer> indices = HashMap.newHashMap(columns.size());
    for (String name : columns) {
      if (indices.put(name, indices.size()) != null) {
        throw new IllegalArgumentException("two columns are named " + name);
      }
    }
    return indices;
  }
}
