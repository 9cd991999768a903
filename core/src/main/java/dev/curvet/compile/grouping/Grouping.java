package dev.curvet.compile.grouping;

import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * Decides where each piece is computed: in a kernel on the coordinates, in a kernel on top of the
 * tape, or on the tape itself. The amount of generated code is bounded, whatever the model.
 */
public final class Grouping {
  /** A kernel writes its Hessian directly only up to this many inputs. */
  private static final int MOST_DIRECT_INPUTS = 16;

  private static final int LEAST_LOOP_LANES = 4;
  private static final int LONG_RUN = RoutineBuilder.LEAST_VECTOR_LANES;
  private static final int MOST_LOOPS = 48;
  private static final int MOST_PEELED_LANES = 2;
  private static final int MOST_FUSED_OPERATIONS = 200;

  /** Pieces too rare for a loop share one straight-line kernel, up to this many operations. */
  private static final int MOST_LONE_OPERATIONS = 600;

  /** Where there is a tape, larger lone pieces are mostly the first steps of its recursion. */
  private static final int LARGEST_BESIDE_TAPE = 24;

  /** Each list holds parts with equally many lanes, which share a loop. */
  public final List<List<Part>> direct;

  public final List<List<Part>> overTape;

  /** The nodes of the pieces left to the tape. */
  public final Ints onTape;

  /** Gives a variable's coordinate. A cut node gets a number that is next to no other. */
  private final IntUnaryOperator place;

  private final List<Part> loops = new ArrayList<>();
  private final List<Part> rare = new ArrayList<>();

  /**
   * @param oversized the nodes of the pieces that have no shape; more are added to it
   */
  public Grouping(List<Part> parts, Ints oversized, IntUnaryOperator place) {
    onTape = oversized;
    this.place = place;
    for (Part part : parts) {
      splitRuns(part);
    }
    loops.sort(Comparator.comparingLong(part -> -(long) part.lanes() * part.size));
    var plain = new ArrayList<Part>();
    var taped = new ArrayList<Part>();
    for (Part part : loops) {
      if (plain.size() + taped.size() >= MOST_LOOPS
          || (!isDirect(part) && part.lanes() < LONG_RUN)) {
        rare.add(part);
      } else {
        (isDirect(part) ? plain : taped).add(part);
      }
    }
    direct = fuse(plain);
    overTape = fuse(taped);
    List<Part> lone = takeLone();
    if (!lone.isEmpty()) {
      direct.add(lone);
    }
  }

  private static boolean isDirect(Part part) {
    return !part.readsTape && part.inputCount <= MOST_DIRECT_INPUTS;
  }

  /** Sets apart long stretches in which each input stays put or moves up by one. */
  private void splitRuns(Part part) {
    int lanes = part.lanes();
    var rest = new Ints();
    for (int start = 0; start < lanes; ) {
      int end = start + 1;
      while (end < lanes && continuesRun(part, start, end)) {
        end++;
      }
      if (end - start >= Math.max(LEAST_LOOP_LANES, lanes / 5)
          && (end - start >= LONG_RUN || end - start + MOST_PEELED_LANES >= lanes)) {
        loops.add(part.range(start, end));
        start = end;
      } else {
        // The last lane of a short stretch may be the first of a long one.
        for (int stop = Math.max(start + 1, end - 1); start < stop; start++) {
          rest.add(start);
        }
      }
    }
    splitOutliers(rest.size() == lanes ? part : part.select(rest.size(), rest::get));
  }

  private boolean continuesRun(Part part, int start, int lane) {
    for (int k = 0; k < part.inputCount; k++) {
      int stride = at(part, lane, k) - at(part, lane - 1, k);
      if ((stride != 0 && stride != 1) || stride != at(part, start + 1, k) - at(part, start, k)) {
        return false;
      }
    }
    return true;
  }

  /** Keeps a few lanes, such as a prior of the same shape, from making a shared input vary. */
  private void splitOutliers(Part part) {
    int lanes = part.lanes();
    for (int k = 0; k < part.inputCount && lanes >= LONG_RUN; k++) {
      int usual = commonest(part, k);
      var with = new Ints();
      var without = new Ints();
      for (int lane = 0; lane < lanes; lane++) {
        (part.input(lane, k) == usual ? with : without).add(lane);
      }
      if (without.size() > 0 && without.size() <= lanes / 8) {
        splitOutliers(part.select(with.size(), with::get));
        splitOutliers(part.select(without.size(), without::get));
        return;
      }
    }
    (lanes < LEAST_LOOP_LANES ? rare : loops).add(part);
  }

  /** Boyer and Moore's vote, which finds the majority if there is one. */
  private static int commonest(Part part, int k) {
    int candidate = -1;
    for (int lane = 0, lead = 0; lane < part.lanes(); lane++) {
      candidate = lead == 0 ? part.input(lane, k) : candidate;
      lead += part.input(lane, k) == candidate ? 1 : -1;
    }
    return candidate;
  }

  private int at(Part part, int lane, int k) {
    return place.applyAsInt(part.input(lane, k));
  }

  /** Parts that walk the same inputs share a loop, and so their subexpressions and stores. */
  private List<List<Part>> fuse(List<Part> parts) {
    parts.sort(Comparator.comparingInt(Part::lanes));
    var groups = new ArrayList<List<Part>>();
    var walked = new ArrayList<Set<Index>>();
    for (Part part : parts) {
      int g = 0;
      while (g < groups.size() && !join(part, groups.get(g), walked.get(g))) {
        g++;
      }
      if (g == groups.size()) {
        groups.add(new ArrayList<>(List.of(part)));
        walked.add(new HashSet<>(Arrays.asList(part.indices(place))));
      }
    }
    return groups;
  }

  /** A chain has one link fewer than it has observations, so a lane or two may be peeled off. */
  private boolean join(Part part, List<Part> group, Set<Index> walked) {
    int lanes = group.getFirst().lanes();
    int extra = part.lanes() - lanes;
    int operations = part.size;
    for (Part member : group) {
      operations += member.size;
    }
    if (extra > (lanes < LONG_RUN ? 0 : MOST_PEELED_LANES) || operations > MOST_FUSED_OPERATIONS) {
      return false;
    }
    for (int skipped = extra; skipped >= 0; skipped--) {
      Part body = part.range(skipped, skipped + lanes);
      List<Index> indices = Arrays.asList(body.indices(place));
      if (indices.stream().anyMatch(index -> !index.isUniform() && walked.contains(index))) {
        group.add(body);
        walked.addAll(indices);
        rare.add(part.range(0, skipped));
        rare.add(part.range(skipped + lanes, part.lanes()));
        return true;
      }
    }
    return false;
  }

  private List<Part> takeLone() {
    rare.sort(Comparator.comparingInt(part -> part.size));
    var lone = new ArrayList<Part>();
    int operations = 0;
    int largest =
        overTape.isEmpty() && onTape.size() == 0 ? Integer.MAX_VALUE : LARGEST_BESIDE_TAPE;
    for (Part part : rare) {
      for (int lane = 0; lane < part.lanes(); lane++) {
        if (isDirect(part)
            && part.size <= largest
            && operations + part.size <= MOST_LONE_OPERATIONS) {
          operations += part.size;
          lone.add(part.range(lane, lane + 1));
        } else {
          onTape.add(part.root(lane));
        }
      }
    }
    return lone;
  }
}
