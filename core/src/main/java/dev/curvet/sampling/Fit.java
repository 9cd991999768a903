package dev.curvet.sampling;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Finding;
import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Summary;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.storage.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The result of a run. Safe to share between threads. */
public final class Fit {
  private static final int SCREENED_COLUMNS = 200;

  private final Options options;
  private final List<ChainReport> chains;
  private final Supplier<Draws> source;
  private @Nullable Draws draws;
  private @Nullable Summary summary;

  Fit(Options options, List<ChainReport> chains, Supplier<Draws> source) {
    this.options = options;
    this.chains = List.copyOf(chains);
    this.source = source;
  }

  /**
   * Opens the folder of a run, finished or not, without the model and without changing anything.
   * The reports are those of the last checkpoints.
   *
   * @throws IllegalArgumentException if the folder holds no checkpoint that can be read; {@link
   *     Draws#read} needs none
   */
  public static Fit open(Path folder) {
    SavedRun saved = SavedRun.read(folder);
    return inFolder(folder, saved.options(), saved.ids().stream().map(saved::report).toList());
  }

  static Fit inFolder(Path folder, Options options, List<ChainReport> chains) {
    return new Fit(options, chains, () -> read(folder, options, chains));
  }

  /** A chain with no file still counts: the chains that were quick are no fair sample. */
  private static Draws read(Path folder, Options options, List<ChainReport> chains) {
    List<Path> files = new ArrayList<>();
    List<Finding> absent = new ArrayList<>();
    for (ChainReport chain : chains) {
      Path file = RunFolder.csv(folder, chain.id());
      if (Files.exists(file)) {
        files.add(file);
      } else {
        absent.add(
            Finding.of(Kind.UNFINISHED)
                .withChains(List.of(chain.id()))
                .withNumbers(0, options.draws));
      }
    }
    Draws found = files.isEmpty() ? Draws.of(List.of(), new double[0][][]) : Draws.read(files);
    return found.withFindings(absent);
  }

  /**
   * Returns the draws. With an output folder they are read from it on demand, and a chain that
   * never finished warm-up is absent.
   */
  public synchronized Draws draws() {
    if (draws == null) {
      draws = source.get();
    }
    return draws;
  }

  /** Returns the summary, which is computed at the first call. */
  public synchronized Summary summary() {
    if (summary == null) {
      summary = Summary.of(draws());
    }
    return summary;
  }

  /** Returns what is wrong and what to try, from the summary and from the chains themselves. */
  public List<String> warnings() {
    return summary().warnings();
  }

  /** Returns the warnings and the notes as values, the gravest first. */
  public List<Finding> findings() {
    return summary().findings();
  }

  /** Returns the conclusion in words. */
  public String verdict() {
    return summary().verdict();
  }

  /** Returns what each chain did, in the order of their ids. */
  public List<ChainReport> chains() {
    return chains;
  }

  /** Returns the seed, which gives these draws again. */
  public long seed() {
    return options.seed;
  }

  /** Returns what was given to {@link Sampler#name}. */
  public String name() {
    return options.name;
  }

  /** Returns what was given to {@link Sampler#notes}. */
  public Map<String, String> notes() {
    return Map.copyOf(options.notes);
  }

  /** Returns how many draws each chain was asked for. */
  public int plannedDraws() {
    return options.draws;
  }

  /** Returns whether every chain has all its draws. */
  public boolean isComplete() {
    return chains.stream().allMatch(chain -> chain.drawCount() >= options.draws);
  }

  /** Returns a line for each chain, and the summary. */
  @Override
  public String toString() {
    var text = new StringBuilder();
    chains.forEach(chain -> text.append(chain).append('\n'));
    return text.append('\n').append(summary()).toString();
  }

  void logDoubts() {
    List<String> variables = draws().variables();
    // What the sample of columns shows may be chance, which only all of them can tell.
    boolean suspect =
        variables.size() <= SCREENED_COLUMNS
            || Summary.of(draws().select(spread(variables))).isDoubtful();
    List<String> found = suspect ? warnings() : List.of();
    if (!found.isEmpty()) {
      log("The draws are doubtful. " + found.getFirst() + " Fit.warnings() has the full list.");
    }
  }

  static void log(String line) {
    System.getLogger("dev.curvet").log(System.Logger.Level.WARNING, line);
  }

  /** Picks every scalar, and evenly spaced elements of each vector. */
  private static List<String> spread(List<String> variables) {
    Map<String, List<String>> vectors = new LinkedHashMap<>();
    for (String name : variables) {
      vectors.computeIfAbsent(StanCsv.baseName(name), _ -> new ArrayList<>()).add(name);
    }
    long longOnes = vectors.values().stream().filter(vector -> vector.size() > 1).count();
    long share = Math.max(2, SCREENED_COLUMNS / Math.max(1, longOnes));
    List<String> picked = new ArrayList<>();
    for (List<String> vector : vectors.values()) {
      long gaps = Math.min(share, vector.size()) - 1;
      for (long k = 0; k <= gaps; k++) {
        picked.add(vector.get((int) (k * (vector.size() - 1) / Math.max(1, gaps))));
      }
    }
    return picked;
  }
}
