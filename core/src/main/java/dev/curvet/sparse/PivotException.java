package dev.curvet.sparse;

/** A factorization met a trusted pivot that is not positive, or it overflowed. */
public final class PivotException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int variable;
  private final double pivot;
  private final boolean trusted;

  PivotException(int variable, double pivot, boolean trusted) {
    super(
        trusted
            ? "the trusted block is not positive definite: the pivot of variable "
                + variable
                + " is "
                + pivot
                + "; trust fewer variables"
            : "the factor overflowed at the pivot of variable " + variable + "; raise u");
    this.variable = variable;
    this.pivot = pivot;
    this.trusted = trusted;
  }

  /** Returns the variable whose pivot failed, counted from 0 in the caller's order. */
  public int variable() {
    return variable;
  }

  /** Returns that pivot, before any regularisation. */
  public double pivot() {
    return pivot;
  }

  /** Returns whether the variable is trusted. If it is not, the factor overflowed. */
  public boolean isTrusted() {
    return trusted;
  }
}
