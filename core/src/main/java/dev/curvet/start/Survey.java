package dev.curvet.start;

import dev.curvet.draws.Finding;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What the search for modes found. It holds for the whole run.
 *
 * @param modes those of the parameters that hold mass; chains begin in the first
 * @param divides where the latents have a second mode that holds mass
 * @param followsUser false if the user's start leads to a mode that was left out
 */
public record Survey(
    List<Mode> modes, List<Divide> divides, List<Finding> findings, boolean followsUser) {
  public static final Survey NONE = new Survey(List.of(), List.of(), List.of(), true);

  /**
   * One latent's values at two conditional modes. A chain that mixes crosses between them.
   *
   * @param share the lesser mode's part of their mass
   */
  public record Divide(int latent, double first, double second, double share) {
    public boolean separates(double before, double after) {
      double middle = (first + second) / 2;
      return (before < middle) != (after < middle);
    }

    /** Returns the variance that the two modes alone give the latent. */
    public double variance() {
      return share * (1 - share) * (first - second) * (first - second);
    }
  }

  /** Returns each mode's share of the mass, by the Laplace approximation. */
  public double[] weights() {
    return shares(modes.stream().mapToDouble(Mode::logEvidence).toArray());
  }

  /** Turns logs of masses into shares, in place. */
  public static double[] shares(double[] logs) {
    double most = Arrays.stream(logs).max().orElse(0);
    Arrays.setAll(logs, k -> Math.exp(logs[k] - most));
    Vectors.scale(1 / Arrays.stream(logs).sum(), logs);
    return logs;
  }

  public void save(Snapshot saved) {
    for (int k = 0; k < modes.size(); k++) {
      modes.get(k).save(saved.section("mode." + k));
    }
    for (int k = 0; k < divides.size(); k++) {
      Divide divide = divides.get(k);
      saved.put("divide." + k, divide.latent, divide.first, divide.second, divide.share);
    }
    saved.putText(
        "findings", findings.stream().map(Finding::toString).collect(Collectors.joining("\n")));
    saved.putFlag("followsUser", followsUser);
  }

  public static Survey restore(Snapshot saved) {

    List<Mode> modes = new ArrayList<>();
    while (saved.has("mode." + modes.size() + ".anchor")) {
      modes.add(Mode.restore(saved.section("mode." + modes.size())));
    }
    List<Divide> divides = new ArrayList<>();
    while (saved.has("divide." + divides.size())) {
      double[] values = saved.array("divide." + divides.size());
      divides.add(new Divide((int) values[0], values[1], values[2], values[3]));
    }
    List<Finding> findings = saved.text("findings").lines().map(Finding::parse).toList();
    return new Survey(modes, divides, findings, saved.flag("followsUser"));
  }
}
