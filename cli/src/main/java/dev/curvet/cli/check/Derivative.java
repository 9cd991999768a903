package dev.curvet.cli.check;

/** The derivatives that an evaluator supplies. */
public enum Derivative {
  GRADIENT("gradient"),
  HESSIAN("negativeHessian"),
  THIRD_ALONG("thirdAlong"),
  THIRD_AGAINST("thirdAgainst");

  final String label;

  Derivative(String label) {
    this.label = label;
  }
}
