package dev.curvet.target.internal;

/** What is known of the latents' density, for every value of the parameters. */
public enum LatentKind {
  /** Its log is at most quadratic, so one Newton step finds the mode. */
  GAUSSIAN,
  /** Its log is proved smooth and concave, so a proper density has one mode. */
  LOG_CONCAVE,
  /** It may have several modes, or none. */
  UNPROVED
}
