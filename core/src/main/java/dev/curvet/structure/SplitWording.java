package dev.curvet.structure;

import dev.curvet.structure.LatentSearch.Obstacle;
import dev.curvet.target.internal.LatentKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Tells the user what the split is and why, in a line for each layer and each obstacle. */
final class SplitWording {
  private static final int MOST_NAMES = 8;

  private final List<Candidate> candidates;
  private final StringJoiner lines = new StringJoiner("\n");

  SplitWording(List<Candidate> candidates) {
    this.candidates = candidates;
  }

  void latents(BitSet latents, LatentKind kind, boolean asked, boolean longSums) {
    if (latents.isEmpty()) {
      lines.add(asked ? "Latents: none, as asked." : "Latents: none were found.");
      return;
    }
    String why =
        switch (kind) {
          case GAUSSIAN -> "Gaussian given the rest";
          case LOG_CONCAVE -> "proved log-concave given the rest";
          case UNPROVED -> "not proved log-concave";
        };
    lines.add(
        "Latents: "
            + names(latents)
            + (asked ? ", as asked; " : "; ")
            + why
            + (longSums ? ". Their sum has a coordinate of its own." : "."));
  }

  void states(List<Candidate> centred) {
    var all = new BitSet();
    centred.forEach(variable -> variable.addTo(all));
    if (!all.isEmpty()) {
      lines.add("Innovations: " + names(all) + "; the states that they drive take their place.");
    }
  }

  void outerBlock(BitSet block) {
    lines.add("Outer layer: " + names(block) + "; the prior is Gaussian given the rest.");
  }

  /** Small variables are parameters as a matter of course, unless they were marked. */
  void obstacles(Map<Integer, Obstacle> obstacles) {
    for (Obstacle obstacle : Obstacle.values()) {
      var held = new BitSet();
      obstacles.forEach(
          (c, its) -> {
            Candidate candidate = candidates.get(c);
            if (its == obstacle && (candidate.marked() || candidate.size() > MOST_NAMES)) {
              candidate.addTo(held);
            }
          });
      if (!held.isEmpty()) {
        lines.add("Not latent: " + names(held) + "; " + because(obstacle) + ".");
      }
    }
  }

  @Override
  public String toString() {
    return lines.toString();
  }

  private static String because(Obstacle obstacle) {
    return switch (obstacle) {
      case SCALES_OTHERS -> "they set the scale of other variables";
      case MULTIPLIES_LATENTS -> "they multiply the latents";
      case UNPROVED -> "they are not proved log-concave, and are few or all tied to each other";
      case TOO_DENSE -> "the Hessian would cost too much to factor";
      case NO_HESSIAN -> "they pass through a function that has only a gradient";
    };
  }

  private String names(BitSet set) {
    List<String> names = new ArrayList<>();
    for (Candidate candidate : candidates) {
      int count = 0;
      for (int coordinate : candidate.coordinates()) {
        count += set.get(coordinate) ? 1 : 0;
      }
      int size = candidate.size();
      if (count > 0) {
        String part = count < size ? count + " of " : "";
        names.add(candidate.name() + (size == 1 ? "" : " (" + part + size + ")"));
      }
    }
    int more = names.size() - MOST_NAMES;
    return more <= 1
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + more + " more";
  }
}
