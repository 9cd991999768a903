package dev.curvet.structure;

import dev.curvet.target.internal.LatentKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses the latents among the candidates, greedily from the largest. A set of candidates is a
 * mask, with bit i for the i-th. No choice made here can make the draws wrong, only slow.
 */
final class LatentSearch {
  /** Why a candidate that looks like a latent is none. */
  enum Obstacle {
    SCALES_OTHERS,
    MULTIPLIES_LATENTS,
    UNPROVED,
    TOO_DENSE,
    NO_HESSIAN
  }

  /** A block with no scale of its own gains from the sparse Hessian once it is this large. */
  private static final int LARGE = 32;

  /** Smaller unproved blocks tend to be a mixture's components or a curve's coefficients. */
  private static final int FEWEST_UNPROVED = 8;

  /** A candidate is minor beside one that is this many times as large. */
  private static final int MAJOR = 4;

  /** So few groups leave their scale unsure, and with it the spread of the coefficients. */
  private static final int FEW_GROUPS = 12;

  /** How much the coefficients may then raise the cost of a step. */
  private static final double COEFFICIENT_COST = 2.5;

  final List<Candidate> candidates;
  final Map<Integer, Obstacle> obstacles = new LinkedHashMap<>();
  private final Prover prover;
  private final Products products;
  private final Map<Long, LatentKind> kinds = new HashMap<>();

  LatentSearch(Prover prover, List<String> names, int markedCount) {
    this.prover = prover;
    List<Candidate> variables = Candidate.variables(names, markedCount);
    var whole = new Products(prover.terms, variables);
    List<Candidate> parts = new ArrayList<>();
    for (int c = 0; c < variables.size(); c++) {
      Candidate variable = variables.get(c);
      List<Candidate> slices = holds(whole.partners(c), c) ? variable.slices(names) : List.of();
      boolean cut =
          slices.size() > 1 && !isProved(variable) && slices.stream().anyMatch(this::isProved);
      parts.addAll(cut ? slices : List.of(variable));
    }
    boolean same = parts.size() == variables.size();
    candidates = same ? variables : Candidate.limited(parts);
    products = same ? whole : new Products(prover.terms, candidates);
  }

  /** Returns the latents, and notes the obstacle to each that was left out. */
  long choose() {
    long blocks = blocks();
    long wanted = 0;
    for (int c : members(blocks)) {
      if (products.isOpaque(c)) {
        obstacles.put(c, Obstacle.NO_HESSIAN);
      } else if (isScale(c, blocks)) {
        obstacles.put(c, Obstacle.SCALES_OTHERS);
      } else {
        wanted |= 1L << c;
      }
    }
    long chosen = isProved(wanted) ? wanted : grow(wanted, false);
    if (chosen != 0 && !coupling(chosen).isAffordable()) {
      chosen = grow(wanted, true);
    }
    return withCoefficients(chosen, blocks);
  }

  /** Returns the candidates that are marked, lie in a funnel, or are large and sparse. */
  long blocks() {
    long blocks = 0;
    for (int c = 0; c < candidates.size(); c++) {
      int size = size(c);
      int scaled = products.scaledParts(c);
      // A coefficient is scaled once in each observation, and a scalar in a funnel once in all.
      boolean funnel = 2 * scaled >= size && (size > 2 || scaled <= 2 * size);
      if (candidates.get(c).marked() || funnel || (size >= LARGE && coupling(1L << c).isSparse())) {
        blocks |= 1L << c;
      }
    }
    return blocks;
  }

  /** Returns the bounded latents that their logits alone keep from a proof, and that are tied. */
  BitSet ramps(BitSet latents) {
    BitSet shares = Straightening.shares(prover.terms);
    shares.and(latents);
    var ramps = new BitSet();
    for (int c = 0; c < candidates.size(); c++) {
      if (IntStream.of(candidates.get(c).coordinates()).allMatch(shares::get)
          && !isProved(1L << c)
          && coupling(1L << c).isTied()) {
        candidates.get(c).addTo(ramps);
      }
    }
    return ramps;
  }

  LatentKind kind(long set) {
    return kinds.computeIfAbsent(set, _ -> prover.kind(coordinates(set)));
  }

  BitSet coordinates(long set) {
    var coordinates = new BitSet();
    for (int c : members(set)) {
      candidates.get(c).addTo(coordinates);
    }
    return coordinates;
  }

  int[] members(long set) {
    return IntStream.range(0, candidates.size()).filter(c -> holds(set, c)).toArray();
  }

  /** A scale may be log-concave given what it scales, but the funnel lies the other way round. */
  private boolean isScale(int c, long blocks) {
    for (int other : members(blocks)) {
      if (products.scales(c, other)
          && !products.scales(other, c)
          && MAJOR * (long) size(other) >= size(c)
          && (candidates.get(other).marked() || !candidates.get(c).marked())) {
        return true;
      }
    }
    return false;
  }

  private long grow(long wanted, boolean weighCost) {
    long chosen = 0;
    for (int c : members(wanted)) {
      long joint = chosen | 1L << c;
      obstacles.remove(c);
      if (!isProved(joint) && clashes(chosen, c)) {
        obstacles.put(c, Obstacle.MULTIPLIES_LATENTS);
      } else if (!isProved(joint) && !candidates.get(c).marked() && !isWorthTheDoubt(chosen, c)) {
        obstacles.put(c, Obstacle.UNPROVED);
      } else if (weighCost && !coupling(joint).isAffordable()) {
        obstacles.put(c, Obstacle.TOO_DENSE);
      } else {
        chosen = joint;
      }
    }
    return chosen;
  }

  /** Two series that drive each other, and are unproved even apart, do best together. */
  private boolean clashes(long chosen, int c) {
    long self = 1L << c;
    boolean multiplies = (products.partners(c) & chosen) != 0;
    for (int other : members(chosen)) {
      multiplies |= holds(products.partners(other), c);
    }
    return multiplies && (isProved(chosen) || isProved(self) || isMinor(c, chosen));
  }

  private boolean isWorthTheDoubt(long chosen, int c) {
    if (chosen != 0 && !isProved(chosen)) {
      return true;
    }
    return size(c) >= FEWEST_UNPROVED && !isMinor(c, chosen) && !coupling(1L << c).isDense();
  }

  /** Coefficients add dense rows to the Hessian, so they join only where they have a funnel. */
  private long withCoefficients(long chosen, long blocks) {
    boolean fewGroups =
        IntStream.of(members(chosen)).anyMatch(c -> size(c) > 1 && size(c) <= FEW_GROUPS);
    if (!fewGroups || !isProved(chosen)) {
      return chosen;
    }
    double limit = COEFFICIENT_COST * coupling(chosen).cost();
    LatentKind kind = kind(chosen);
    for (int c : members(~blocks)) {
      long joint = chosen | 1L << c;
      if ((products.partners(c) & chosen) == 0
          && !products.isOpaque(c)
          && meets(chosen, c)
          && isProved(joint)
          && kind(joint) == kind
          && coupling(joint).cost() <= limit) {
        chosen = joint;
      }
    }
    return chosen;
  }

  private boolean meets(long chosen, int c) {
    return new Dependence(prover.terms, coordinates(chosen))
        .atoms().stream().anyMatch(atom -> products.reads(atom, 1L << c));
  }

  private Coupling coupling(long set) {
    BitSet latents = coordinates(set);
    var dependence = new Dependence(prover.terms, latents);
    boolean locallyScaled = false;
    for (int c : members(set)) {
      for (int scale : members(~set)) {
        locallyScaled |= products.scales(scale, c) && !isMinor(scale, set) && size(scale) > 1;
      }
    }
    return new Coupling(
        dependence, latents, LongSums.nodes(LongSums.find(dependence)), locallyScaled);
  }

  private boolean isMinor(int c, long chosen) {
    return IntStream.of(members(chosen)).anyMatch(other -> size(other) > MAJOR * (long) size(c));
  }

  private boolean isProved(long set) {
    return kind(set) != LatentKind.UNPROVED;
  }

  private boolean isProved(Candidate candidate) {
    return prover.kind(candidate.members()) != LatentKind.UNPROVED;
  }

  private int size(int c) {
    return candidates.get(c).size();
  }

  private static boolean holds(long set, int c) {
    return (set >>> c & 1) != 0;
  }
}
