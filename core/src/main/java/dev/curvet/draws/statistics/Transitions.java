package dev.curvet.draws.statistics;

import java.util.BitSet;

/** Running totals of how one chain moved. */
public final class Transitions {
  private final BitSet onsets = new BitSet();
  private long divergent;
  private boolean diverging;
  private long atMaxDepth;
  private int stay;
  private int longestStay;
  private long energies;
  private double lastEnergy;
  private double meanEnergy;
  private double squaredDeviations;
  private double squaredJumps;

  /** Counts a draw. Its place is its index among those summarised, or -1 if it is skipped. */
  public void add(int place, boolean diverged, boolean deepest, boolean moved) {
    divergent += diverged ? 1 : 0;
    if (diverged && !diverging && place >= 0) {
      onsets.set(place);
    }
    diverging = diverged;
    atMaxDepth += deepest ? 1 : 0;
    stay = moved ? 1 : stay + 1;
    longestStay = Math.max(longestStay, stay);
  }

  public void addEnergy(double energy) {
    if (energies++ > 0) {
      squaredJumps += (energy - lastEnergy) * (energy - lastEnergy);
    }
    lastEnergy = energy;
    double deviation = energy - meanEnergy;
    meanEnergy += deviation / energies;
    squaredDeviations += deviation * (energy - meanEnergy);
  }

  public long divergent() {
    return divergent;
  }

  /** Returns the places at which a run of divergences began. The rest of a run repeats its news. */
  public BitSet onsets() {
    return onsets;
  }

  public long atMaxDepth() {
    return atMaxDepth;
  }

  /** Returns the most draws in a row that were the same. */
  public int longestStay() {
    return longestStay;
  }

  public double ebfmi() {
    return squaredJumps / squaredDeviations;
  }
}
