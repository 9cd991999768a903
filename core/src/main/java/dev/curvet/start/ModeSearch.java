package dev.curvet.start;

import static dev.curvet.start.KnownModes.NEGLIGIBLE;

import dev.curvet.draws.Finding;
import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Searches for the modes of the parameters' marginal density, from starts that differ in kind, and
 * weighs them by their Laplace mass. The search is bounded by counted work, never by the clock.
 */
public final class ModeSearch {

  /** All the labellings of four components. Each mode needs a warm-up of its own. */
  private static final int MOST_MODES = 24;

  /** A descent that converges takes tens of iterations, and a few more for each parameter. */
  private static final int ITERATIONS = 150;

  /** Every kind of departure is tried once. Where they are cheap, each is tried this many times. */
  private static final int CHEAP_ROUNDS = 4;

  /** Counted nanoseconds that no user would notice. */
  private static final double UNNOTICED = 1e7;

  /**
   * The most evaluations and factorizations, with up to two modes in hand and with more: about the
   * cost of one chain, and of several.
   */
  private static final int PATIENCE = 6000;

  private static final int PATIENCE_FOR_MODES = 40_000;

  /**
   * Far from their scales the parameters may leave the latents no mode, which takes long to show.
   */
  private static final int INDEFINITE_HESSIANS = 40;

  /** The pieces of a line between two modes, at whose ends a barrier is sought. */
  private static final int CHORDS = 16;

  private final ChainContext context;
  private final AnalysedTarget problem;
  private final UniformRandomProvider random;
  private final Runnable poll;
  private final TransportMap map;
  private final MarginalPotential potential;
  private final int size;
  private final KnownModes modes;
  private final List<Finding> findings = new ArrayList<>();
  private double[] scales;

  /** The heaviest place at which a descent ended without a mode. */
  private double[] stray = {};

  private double strayLogMass = Double.NEGATIVE_INFINITY;

  public ModeSearch(ChainContext context, UniformRandomProvider random, Runnable poll) {
    this.context = context;
    this.random = random;
    this.poll = poll;
    problem = context.problem();
    map = TransportMap.of(problem, context.kernels());
    potential = new MarginalPotential(map, poll);
    size = problem.parameters();
    modes = new KnownModes(size);
    scales = new double[size];
    Arrays.fill(scales, 1);
  }

  public Survey run() {
    boolean fromGiven = findFirst();
    if (modes.isEmpty()) {
      findings.add(Finding.of(Finding.Kind.START_FAILED).withSeverity(Finding.Severity.NOTE));
      return new Survey(List.of(), List.of(), findings, true);
    }
    Mode first = modes.heaviest();
    boolean complete = size == 0 || findOthers();
    var latentModes = new LatentModes(context.kernels(), map, random);
    if (!problem.hasLogConcaveLatents()) {
      map.finder().tolerate(Long.MAX_VALUE);
      double[] better = latentModes.search(modes.heaviest(), poll);
      if (better != null) {
        descendFrom(better);
      }
    }
    List<Mode> kept = weigh(complete);
    if (findings.stream().noneMatch(finding -> finding.kind() == Finding.Kind.IMPROPER)
        && potential.moveTo(kept.getFirst().anchor())) {
      lookForFlatDirections(kept.getFirst().frame());
    }
    // A chain begins where the user's start leads, unless that holds no mass.
    Optional<Mode> users = kept.stream().filter(mode -> modes.sameLump(mode, first)).findFirst();
    if (context.settings().start() != null && users.isPresent()) {
      kept.remove(users.get());
      kept.addFirst(users.get());
    }
    return new Survey(kept, latentModes.divides(), findings, !fromGiven || users.isPresent());
  }

  /** Returns whether the first mode came from the first guess, which keeps any start values. */
  private boolean findFirst() {
    var guesses = new FirstGuess(problem, context.kernels(), context.settings().start());
    descendFrom(guesses.plain(random));
    boolean atOnce = !modes.isEmpty();
    if (!atOnce && stray.length > 0 && potential.moveTo(stray)) {
      lookForFlatDirections(AffineMap.diagonal(potential.position(), scales));
    }
    int attempts = guesses.complete() || !findings.isEmpty() ? 0 : PATIENCE;
    for (int descents = 0; modes.isEmpty() && attempts-- > 0 && effort() < PATIENCE; ) {
      descents +=
          descendFrom(guesses.next(random.nextDouble(FirstGuess.NEAR, FirstGuess.WIDE), random))
              ? 1
              : 0;
      attempts = descents < Departure.values().length ? attempts : 0;
    }
    return atOnce;
  }

  /** Returns whether the search went on for long enough after its last discovery. */
  private boolean findOthers() {
    var shapes = new VariableShapes(problem, context.kernels());
    Departure[] kinds = Departure.values();
    double cost =
        context.cost(Call.GRADIENT) + ChainContext.factorCost(problem.latentPlan(new int[0]));
    long before = effort();
    int fruitless = 0;
    List<Mode> walked = new ArrayList<>();
    for (int attempt = 0; ; attempt++) {
      for (Mode mode : modes.heavy()) {
        if (!walked.contains(mode)) {
          walked.add(mode);
          walkTails(mode, shapes);
        }
      }
      List<Mode> heavy = modes.heavy();
      // Three modes or more suggest a symmetry, whose last image takes many tries to find.
      int wanted = kinds.length * heavy.size() * (heavy.size() < 3 ? 1 : CHEAP_ROUNDS);
      boolean cheap = (double) (effort() - before) * cost < UNNOTICED;
      if (fruitless >= wanted && (!cheap || fruitless >= CHEAP_ROUNDS * kinds.length)) {
        return true;
      }
      if (heavy.size() > MOST_MODES
          || effort() - before > (heavy.size() < 3 ? PATIENCE : PATIENCE_FOR_MODES)) {
        return heavy.size() <= MOST_MODES && fruitless >= kinds.length * heavy.size();
      }
      Mode from = heavy.get(random.nextInt(heavy.size()));
      double[] x = from.anchor().clone();
      double[] sds = new double[x.length];
      for (int j = 0; j < size; j++) {
        sds[problem.latents() + j] = Math.sqrt(from.frame().covariance(j, j));
      }
      kinds[attempt % kinds.length].move(x, shapes, sds, random);
      descendFrom(x);
      fruitless = heavy.containsAll(modes.heavy()) ? fruitless + 1 : 0;
    }
  }

  private void walkTails(Mode mode, VariableShapes shapes) {
    List<double[]> starts = new ArrayList<>();
    boolean there = potential.moveTo(mode.anchor());
    for (int j = 0; j < size && there; j++) {
      for (int side = -1; side <= 1; side += 2) {
        Tails.lead(potential, mode.frame(), j, side, shapes.isConstrained(problem.latents() + j))
            .ifPresent(starts::add);
      }
    }
    starts.stream().limit(MOST_MODES).forEach(this::descendFrom);
  }

  /** Returns whether a descent could begin. */
  private boolean descendFrom(double[] x) {
    map.finder().tolerate(effort() == 0 ? Long.MAX_VALUE : INDEFINITE_HESSIANS);
    if (!potential.moveTo(x)) {
      return false;
    }
    var descent = new Descent(potential, scales, random);
    Descent.End end = descent.run(ITERATIONS + size, modes::isKnown);
    Point base = potential.base();
    boolean first = modes.isEmpty();
    double bar = first ? Double.NEGATIVE_INFINITY : modes.heaviest().logEvidence() - NEGLIGIBLE;
    // A mode is seldom e⁷ times as wide as the best, in each of more than a few directions.
    if (end == Descent.End.RECOGNISED
        || modes.isKnown(base)
        || (!first
            && base.potential
                > modes.heaviest().potential() + NEGLIGIBLE * (1 + Math.min(size, 4)))) {
      return true;
    }
    double[] foot = base.x.clone();
    double lowest = base.potential;
    var fit =
        new CurvatureFit(potential, AffineMap.diagonal(potential.position(), descent.scales()));
    if (fit.fit()) {
      scales = first ? descent.scales() : scales;
      if (fit.isRough()) {
        modes.allowForKinks();
      }
      var found = new Mode(base.x.clone(), fit.frame(), Math.min(base.potential, lowest));
      modes.add(found, known -> sharesBowl(known, found));
    } else if (descent.logMass() > strayLogMass && descent.logMass() > bar && isCredible(foot)) {
      scales = first ? descent.scales() : scales;
      stray = foot;
      strayLogMass = descent.logMass();
    }
    return true;
  }

  /** Returns whether the potential is convex along the line between two places. */
  private boolean sharesBowl(Mode one, Mode other) {
    double[] line = new double[size];
    Arrays.setAll(line, j -> other.frame().centre()[j] - one.frame().centre()[j]);
    if (!potential.moveTo(one.anchor())) {
      return false;
    }
    double whole = potential.probe(1, line);
    boolean convex = Double.isFinite(whole);
    for (int k = 1; k < CHORDS && convex; k++) {
      convex = potential.probe((double) k / CHORDS, line) <= whole * k / CHORDS + potential.noise();
    }
    return convex;
  }

  private boolean isCredible(double[] x) {
    return problem.hasLogConcaveLatents() || (potential.moveTo(x) && potential.isCredible(random));
  }

  private long effort() {
    return map.evaluations() + map.finder().iterations();
  }

  /** Returns the modes that hold mass, the heaviest first, and notes what that leaves out. */
  private List<Mode> weigh(boolean complete) {
    List<Mode> all = modes.byMass();
    Mode best = all.getFirst();
    int count = modes.heavy().size();
    double[] shares = Survey.shares(all.stream().mapToDouble(Mode::logEvidence).toArray());
    if (count < all.size()) {
      findings.add(
          Finding.of(Finding.Kind.MODE_LEFT_OUT)
              .withNumbers(shares[count])
              .withVariables(furthest(best, all.get(count).anchor())));
    }
    if (!complete && count > 1) {
      findings.add(
          Finding.of(Finding.Kind.MODES_NOT_JOINED)
              .withNumbers(Arrays.copyOf(shares, count))
              .withVariables(furthest(best, all.get(1).anchor())));
    }
    if (strayLogMass + best.anchor().length * Math.log(2 * Math.PI) / 2
        > best.logEvidence() + NEGLIGIBLE) {
      findings.add(
          Finding.of(Finding.Kind.IMPROPER)
              .withSeverity(Finding.Severity.CAUTION)
              .withVariables(furthest(best, stray)));
    }
    return new ArrayList<>(all.subList(0, Math.min(count, MOST_MODES)));
  }

  private List<String> furthest(Mode mode, double[] x) {
    return List.of(problem.name(mode.furthest(x)));
  }

  private void lookForFlatDirections(AffineMap frame) {
    List<String> names =
        Arrays.stream(Tails.flat(potential, frame))
            .mapToObj(j -> problem.name(problem.latents() + j))
            .toList();
    if (!names.isEmpty()) {
      findings.add(Finding.of(Finding.Kind.IMPROPER).withVariables(names));
    }
  }
}
