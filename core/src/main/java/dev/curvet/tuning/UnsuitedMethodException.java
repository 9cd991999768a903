package dev.curvet.tuning;

/** Says why a method cannot take a step on a target. */
public final class UnsuitedMethodException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a clause that can follow "because". */
  public UnsuitedMethodException(String reason) {
    super(reason);
  }
}
