package dev.curvet.stan.value;

import java.util.Locale;

/** What a program may use. A system property moves each bound. */
public enum Limit {
  ELEMENTS("elements", 30_000_000, "a container has more than %,d elements"),
  OPERATIONS("operations", 10_000_000, "the log density has more than %,d operations"),
  STEPS("steps", 100_000_000, "the program has not ended after %,d steps"),
  CALLS("calls", 500, "more than %,d calls are nested");

  private final String property;
  private final long bound;
  private final String complaint;

  Limit(String name, long bound, String complaint) {
    this.property = "curvet.stan." + name;
    this.bound = Long.getLong(property, bound);
    this.complaint = complaint;
  }

  /** Refuses the program if the count is past this limit. */
  public void check(long count) {
    if (count > bound) {
      throw new Fault(
          Fault.Kind.REFUSED,
          String.format(Locale.ROOT, complaint, bound)
              + ". If that is meant, raise the limit with -D"
              + property
              + "=N");
    }
  }
}
