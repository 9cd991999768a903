package dev.curvet.draws;

/** Running totals of one chain's sampler columns. */
final class Transitions {
  long divergent;
  long atMaxDepth;
  private long energies;
  private double lastEnergy;
  private double meanEnergy;
  private double squaredDeviations;
  private double squaredJumps;

  void addEnergy(double energy) {
    if (energies++ > 0) {
      squaredJumps += (energy - lastEnergy) * (energy - lastEnergy);
    }
    lastEnergy = energy;
    double deviation = energy - meanEnergy;
    meanEnergy += deviation / energies;
    squaredDeviations += deviation * (energy - meanEnergy);
  }

  double ebfmi() {
    return squaredJumps / squaredDeviations;
  }
}
