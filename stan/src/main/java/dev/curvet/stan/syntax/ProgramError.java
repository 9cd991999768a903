package dev.curvet.stan.syntax;

/** A fault of a Stan program. The message gives the place, the cause and the line with a caret. */
public final class ProgramError extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int line;

  public ProgramError(Place at, String problem) {
    super(at + ": " + problem + "\n" + at.excerpt());
    line = at.line();
  }

  public int line() {
    return line;
  }
}
