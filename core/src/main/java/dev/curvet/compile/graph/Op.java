package dev.curvet.compile.graph;

import org.apache.commons.numbers.gamma.LogGamma;

/** What a node of a {@link Graph} computes. */
public enum Op {
  CONSTANT(0),
  VARIABLE(0),
  WHERE(0),
  DOT(0),
  /** A {@link Block} on its operands. It has no value of its own. */
  BLOCK(0),
  /** One output of the block that is its operand. */
  RESULT(0),
  ADD(2),
  SUB(2),
  MUL(2),
  DIV(2),
  POW(2),
  LOG_SUM_EXP(2),
  NEG(1),
  SQRT(1),
  EXP(1),
  EXPM1(1),
  LOG(1),
  LOG1P(1),
  INV_LOGIT(1),
  SOFTPLUS(1),
  TANH(1),
  SIN(1),
  COS(1),
  /** The log of the gamma function, for positive arguments. */
  LGAMMA(1),
  NORMAL_CDF(1),
  LOG_NORMAL_CDF(1);

  private static final Op[] BY_CODE = values();

  /** 1 for a unary operation, 2 for a binary one, and 0 for those with a method of their own. */
  public final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  /** Returns a small number that stands for this operation in compact arrays. It is never saved. */
  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }

  public static Op of(int code) {
    return BY_CODE[code];
  }

  /** Applies a unary operation. */
  public double apply(double a) {
    return switch (this) {
      case NEG -> -a;
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
      case INV_LOGIT -> Special.invLogit(a);
      case SOFTPLUS -> Special.softplus(a);
      case TANH -> StrictMath.tanh(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case LGAMMA -> a == 0 || a == Double.POSITIVE_INFINITY ? 1 / 0.0 : LogGamma.value(a);
      case NORMAL_CDF -> Special.normalCdf(a);
      case LOG_NORMAL_CDF -> Special.logNormalCdf(a);
      default -> throw new IllegalArgumentException(this + " is not a unary operation");
    };
  }

  /** Applies a binary operation. */
  public double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case POW -> StrictMath.pow(a, b);
      case LOG_SUM_EXP ->
          Math.max(a, b) + (a == b ? Math.log(2) : Special.softplus(-Math.abs(a - b)));
      default -> throw new IllegalArgumentException(this + " is not a binary operation");
    };
  }
}
