package dev.curvet.structure;

import dev.curvet.compile.Program;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.structure.LongSums.Sum;
import dev.curvet.target.Evaluator;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.CoordinateMap;
import dev.curvet.target.internal.Density;
import dev.curvet.target.internal.LatentKind;
import dev.curvet.target.internal.OuterBlock;
import dev.curvet.target.internal.Split;
import dev.curvet.target.internal.Splitter;
import dev.curvet.target.internal.States;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's graph, ready to be compiled under any split. Nothing is compiled until it is evaluated,
 * so a run pays only for the split that it uses. Instances may be shared between threads.
 */
public final class ModelStructure implements Splitter {
  /** A layer rules out the search for modes, which a smaller block's mild funnel does not repay. */
  private static final int FEWEST_IN_LAYER = 4;

  private final Graph graph;
  private final int[] coordinateOfId;
  private final List<String> names;
  private final int latentCount;
  private final int[] outputs;
  private final Lazy<Program> declared;
  private final Lazy<Split> found = new Lazy<>(this::choose);
  private final Lazy<LatentKind> declaredKind;

  /** The last split that was compiled: the runs of one model nearly always share it. */
  private @Nullable Compiled latest;

  private record Compiled(Split split, Density density, List<OuterBlock> blocks, States states) {}

  /**
   * Keeps a finished graph.
   *
   * @param coordinateOfId a permutation, from each variable's id to the model's coordinate
   * @param names the model's coordinates, the declared latents first
   * @param outputs the nodes that a draw records
   */
  public ModelStructure(
      Graph graph, int[] coordinateOfId, List<String> names, int latentCount, int[] outputs) {
    this.graph = graph;
    this.coordinateOfId = coordinateOfId;
    this.names = names;
    this.latentCount = latentCount;
    this.outputs = outputs;
    graph.trim();
    declared = new Lazy<>(() -> Program.of(graph, coordinateOfId, latentCount, outputs));
    declaredKind = new Lazy<>(() -> new Prover(written().terms()).kind(range(0, latentCount)));
  }

  /** Returns the program in the model's own coordinates. */
  public Program declaredProgram() {
    return declared.get();
  }

  /** Returns an evaluator in the model's own coordinates, which also leads here and to an annex. */
  public Evaluator newEvaluator(Annex annex) {
    return new DeclaredKernels(this, annex);
  }

  @Override
  public Split find() {
    return found.get();
  }

  @Override
  public Split around(BitSet latents) {
    return choose(written(), latents);
  }

  @Override
  public LatentKind declaredKind() {
    return declaredKind.get();
  }

  @Override
  public Density density(Split split) {
    return compiled(split).density;
  }

  @Override
  public List<OuterBlock> outerBlocks(Split split) {
    return split.blockSizes().length == 0 ? List.of() : compiled(split).blocks;
  }

  @Override
  public States states(Split split) {
    return split.centred().length == 0 ? States.NONE : compiled(split).states;
  }

  /** States lie in a funnel, so they replace their innovations only if they then get a map. */
  private Split choose() {
    CentredModel written = written();
    CentredModel centred =
        Recursion.isPossible(written.terms())
            ? written.withAll(Candidate.variables(names, latentCount))
            : written;
    Split split = choose(centred, null);
    int mapped = split.latentCount() + Arrays.stream(split.blockSizes()).sum();
    return centred.isWithin(members(split.map().order(), 0, mapped))
        ? split
        : choose(written, null);
  }

  private Split choose(CentredModel model, @Nullable BitSet asked) {
    var prover = new Prover(model.terms());
    var search = new LatentSearch(prover, names, latentCount);
    long chosen = asked == null ? search.choose() : 0;
    BitSet latents = asked == null ? search.coordinates(chosen) : asked;
    LatentKind kind = asked == null ? search.kind(chosen) : prover.kind(asked);
    // Whoever asks for no latents wants the model as it stands.
    List<BitSet> blocks =
        asked != null && asked.isEmpty() ? List.of() : layers(prover.terms, search, latents);

    IntStream.Builder ordered = IntStream.builder();
    BitSet rest = range(0, names.size());
    latents.stream().forEach(ordered);
    rest.andNot(latents);
    for (BitSet block : blocks) {
      block.stream().forEach(ordered);
      rest.andNot(block);
    }
    rest.stream().forEach(ordered);
    int[] order = ordered.build().toArray();

    var dependence = new Dependence(prover.terms, latents);
    List<Sum> sums = LongSums.find(dependence);
    CoordinateMap map = CoordinateMap.reordering(order);
    if (!sums.isEmpty()) {
      var coupling = new Coupling(dependence, latents, LongSums.nodes(sums), true);
      map = coupling.isDense() ? map : SubtreeSums.map(order, sums, coupling);
    }

    if (kind == LatentKind.UNPROVED) {
      map = map.withRamps(search.ramps(latents).stream().toArray());
    }

    var words = new SplitWording(search.candidates);
    words.states(model.variables);
    words.latents(latents, kind, asked != null, map.parents().length > 0);
    blocks.forEach(words::outerBlock);
    words.obstacles(search.obstacles);
    int[] sizes = blocks.stream().mapToInt(BitSet::cardinality).toArray();
    return new Split(
        map, latents.cardinality(), kind, sizes, model.firstCoordinates(), words.toString());
  }

  /** Returns the outer blocks. Candidates share one as long as that keeps each one's prior. */
  private static List<BitSet> layers(TermGraph terms, LatentSearch search, BitSet latents) {
    List<BitSet> layers = new ArrayList<>();
    var inner = (BitSet) latents.clone();
    var open = new BitSet();
    int openTerms = 0;
    for (int c : search.members(search.blocks())) {
      BitSet block = search.coordinates(1L << c);
      if (block.intersects(latents) || block.cardinality() < FEWEST_IN_LAYER) {
        continue;
      }
      var alone = new BlockPrior(terms, union(inner, open), block);
      if (!alone.isUseful()) {
        continue;
      }
      int jointTerms = openTerms + alone.termCount();
      if (open.isEmpty()
          || new BlockPrior(terms, inner, union(open, block)).termCount() == jointTerms) {
        open = union(open, block);
        openTerms = jointTerms;
      } else {
        layers.add(open);
        inner.or(open);
        open = block;
        openTerms = alone.termCount();
      }
    }
    if (!open.isEmpty()) {
      layers.add(open);
    }
    return layers;
  }

  @SuppressWarnings("ReferenceEquality") // an equal split is only compiled again
  private synchronized Compiled compiled(Split split) {
    Compiled known = latest;
    if (known != null && known.split == split) {
      return known;
    }
    CentredModel model =
        written().withStored(Candidate.variables(names, latentCount), split.centred());
    int[] order = split.map().order();
    List<OuterBlock> blocks = new ArrayList<>();
    int next = split.latentCount();
    for (int size : split.blockSizes()) {
      int first = next;
      next += size;
      Supplier<Program> prior =
          () ->
              new BlockPrior(
                      model.terms(), members(order, 0, first), members(order, first, first + size))
                  .compile(split.map(), first);
      blocks.add(new OuterBlock(first, size, lazily(prior)));
    }
    known = new Compiled(split, lazily(() -> compile(model, split)), List.copyOf(blocks), model);
    latest = known;
    return known;
  }

  private Program compile(CentredModel model, Split split) {
    CoordinateMap map = split.map();
    int count = split.latentCount();
    Graph source = model.graph;
    int[] columns = model.outputs;
    if (map.ramps().length > 0) {
      var copy =
          new Straightening(model.terms(), columns, members(map.ramps(), 0, map.ramps().length));
      source = copy.graph;
      columns = copy.copiesOf(columns);
    }
    if (map.parents().length == 0) {
      int[] place = map.places();
      return Program.of(
          source, Arrays.stream(coordinateOfId).map(c -> place[c]).toArray(), count, columns);
    }
    var terms = new TermGraph(source, coordinateOfId);
    List<Sum> sums = LongSums.find(new Dependence(terms, members(map.order(), 0, count)));
    var copy = new SubtreeSums(terms, columns, sums, map);
    return Program.of(
        copy.graph, IntStream.range(0, names.size()).toArray(), count, copy.copiesOf(columns));
  }

  private CentredModel written() {
    return new CentredModel(graph, coordinateOfId, outputs);
  }

  private static Density lazily(Supplier<Program> compiler) {
    var program = new Lazy<>(compiler);
    return new Density(() -> program.get().hessianPattern(), () -> program.get().newEvaluator());
  }

  private static BitSet range(int from, int to) {
    var set = new BitSet();
    set.set(from, to);
    return set;
  }

  private static BitSet members(int[] order, int from, int to) {
    var set = new BitSet();
    Arrays.stream(order, from, to).forEach(set::set);
    return set;
  }

  private static BitSet union(BitSet a, BitSet b) {
    var set = (BitSet) a.clone();
    set.or(b);
    return set;
  }
}
