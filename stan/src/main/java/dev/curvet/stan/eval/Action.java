package dev.curvet.stan.eval;

/** A statement, ready to run. */
interface Action {
  /** How a statement ends. */
  enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  Flow run(Machine machine);
}
