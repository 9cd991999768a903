package dev.curvet.sampling;

/**
 * Follows a run. Each chain calls it from its own thread, so it must be thread-safe, and a slow
 * listener slows the run. If it throws, the run stops and {@link Sampler#run} throws the same.
 */
public interface Listener {
  /**
   * Called at each change of phase, at a chain's last draw, and up to 20 times a second between.
   */
  void progress(Progress progress);

  /** Called once, before the chains start, with lines that name the latents and say why. */
  default void splitChosen(String description) {}

  /** Called when a chain recovers from damaged files. Logs by default. */
  default void notice(int chainId, String message) {
    Fit.log("Chain " + chainId + ": " + message);
  }
}
