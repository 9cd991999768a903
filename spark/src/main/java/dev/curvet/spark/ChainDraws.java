package dev.curvet.spark;

import dev.curvet.draws.Draws;
import dev.curvet.sampling.Fit;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One chain's draws, by column. What Spark stores is no record, which its Kryo cannot write. */
final class ChainDraws implements Serializable {
  private static final long serialVersionUID = 1;

  final int id;
  final String[] names;
  final double[][] columns;

  /** The sampler's columns, which come first. */
  private final int samplerColumns;

  /** These carry the chain's own warnings to the summary. */
  private final Map<String, String> settings;

  private ChainDraws(
      int id,
      String[] names,
      double[][] columns,
      int samplerColumns,
      Map<String, String> settings) {
    this.id = id;
    this.names = names;
    this.columns = columns;
    this.samplerColumns = samplerColumns;
    this.settings = new LinkedHashMap<>(settings);
  }

  static ChainDraws[] of(Fit fit) {
    Draws draws = fit.draws();
    String[] names = draws.columns().toArray(String[]::new);
    int samplerColumns = names.length - draws.variables().size();
    var chains = new ChainDraws[draws.chainCount()];
    for (int c = 0; c < chains.length; c++) {
      var columns = new double[names.length][draws.drawCount(c)];
      int id = fit.chains().get(c).id();
      chains[c] = new ChainDraws(id, names, columns, samplerColumns, draws.settings(c));
    }
    draws.forEachRow(
        (chain, draw, row) -> {
          for (int j = 0; j < row.length; j++) {
            chains[chain].columns[j][draw] = row[j];
          }
        });
    return chains;
  }

  /** Joins chains with the same columns, in the order of their ids. */
  static Draws join(Iterable<ChainDraws> unordered) {
    List<ChainDraws> chains = new ArrayList<>();
    unordered.forEach(chains::add);
    chains.sort(Comparator.comparingInt(chain -> chain.id));
    return Draws.of(
        List.of(chains.getFirst().names),
        chains.stream().map(ChainDraws::rows).toArray(double[][][]::new),
        chains.stream().map(chain -> chain.settings).toList());
  }

  /** Cuts the variables into blocks of about so many numbers, each with the sampler's columns. */
  List<ChainDraws> blocks(int values) {
    int width = Math.max(1, values / columns[0].length);
    List<ChainDraws> blocks = new ArrayList<>();
    for (int from = samplerColumns; from < names.length || blocks.isEmpty(); from += width) {
      int[] chosen =
          IntStream.concat(
                  IntStream.range(0, samplerColumns),
                  IntStream.range(from, Math.min(from + width, names.length)))
              .toArray();
      blocks.add(
          new ChainDraws(
              id,
              Arrays.stream(chosen).mapToObj(j -> names[j]).toArray(String[]::new),
              Arrays.stream(chosen).mapToObj(j -> columns[j]).toArray(double[][]::new),
              samplerColumns,
              settings));
    }
    return blocks;
  }

  private double[][] rows() {
    var rows = new double[columns[0].length][names.length];
    for (int j = 0; j < names.length; j++) {
      for (int draw = 0; draw < rows.length; draw++) {
        rows[draw][j] = columns[j][draw];
      }
    }
    return rows;
  }
}
