package dev.curvet.sampling;

/** How a chain moves. Later releases may add methods. */
public enum Method {
  /** The run chooses among the others during warm-up. */
  AUTO,
  /** Riemann manifold HMC with the modified Cholesky metric. */
  MCRMHMC,
  /** Euclidean HMC after a map that standardises the latents given the parameters. */
  TRANSPORT,
  /** The multinomial no-U-turn sampler. */
  NUTS,
  /** Euclidean HMC with a learned trajectory length. */
  HMC
}
