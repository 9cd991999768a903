package dev.curvet.stan.value;

import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import org.jspecify.annotations.Nullable;

/** Stops a running program. The innermost expression or statement gives it a place. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What follows from a fault. */
  public enum Kind {
    /** The density is zero here: a {@code reject}, or an argument out of range. */
    REJECTED,
    /** The program is wrong here, as with an index out of range. */
    ERROR,
    /** The program has called {@code fatal_error}. */
    FATAL,
    /** Curvet cannot run this, or it passes a limit. */
    REFUSED,
    /** The course of the program depends on a parameter, so one trace cannot serve all points. */
    UNTRACEABLE
  }

  private final Kind kind;
  private transient @Nullable Place place;

  public Fault(Kind kind, String problem) {
    this(kind, problem, null);
  }

  private Fault(Kind kind, String problem, @Nullable Throwable cause) {
    super(problem, cause, false, false);
    this.kind = kind;
  }

  public static Fault rejected(String problem) {
    return new Fault(Kind.REJECTED, problem);
  }

  public static Fault error(String problem) {
    return new Fault(Kind.ERROR, problem);
  }

  /** Refuses a feature, such as "the function dae". */
  public static Fault unsupported(String feature) {
    return new Fault(Kind.REFUSED, "Curvet does not support " + feature);
  }

  public static Fault untraceable(String reason) {
    return new Fault(Kind.UNTRACEABLE, reason);
  }

  /** Returns the fault that a throwable stands for, at the given place unless it has one. */
  public static Fault of(Throwable thrown, Place at) {
    Fault fault;
    if (thrown instanceof Fault own) {
      fault = own;
    } else if (thrown instanceof OutOfMemoryError) {
      fault = new Fault(Kind.REFUSED, "the memory ran out here. Give Java more, with -Xmx");
    } else if (thrown instanceof StackOverflowError) {
      fault = new Fault(Kind.REFUSED, "the calls are nested too deeply for Java's stack");
    } else {
      // The catalogue's word for an argument out of range.
      fault = new Fault(Kind.REJECTED, String.valueOf(thrown.getMessage()), thrown);
    }
    if (fault.place == null) {
      fault.place = at;
    }
    return fault;
  }

  /** Returns what this means in a branch on a parameter, where the sampler may never come. */
  public Fault onSomePaths() {
    if (kind != Kind.ERROR && kind != Kind.FATAL) {
      return this;
    }
    Fault fault = untraceable("for some values of the parameters, " + getMessage());
    fault.place = place;
    return fault;
  }

  /** Returns this as a refusal, for a place where a trace at each point is of no help. */
  public Fault unsupportedIn(String where) {
    Fault fault = unsupported("this in " + where + ": " + getMessage());
    fault.place = place;
    return fault;
  }

  /** Returns whether this ends a run, and not just the work at one point. */
  public boolean endsRun() {
    return kind == Kind.FATAL || kind == Kind.REFUSED;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns this as the user should see it, with the line and a caret. */
  public IllegalArgumentException toError() {
    String problem = String.valueOf(getMessage());
    return place == null ? new IllegalArgumentException(problem) : new ProgramError(place, problem);
  }

  /** Returns the place and the cause on one line. */
  public String summary() {
    return (place == null ? "" : place + ": ") + getMessage();
  }
}
