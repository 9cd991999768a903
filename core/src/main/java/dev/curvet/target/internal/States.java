package dev.curvet.target.internal;

/** Exchanges the innovations of a model's recursions for their states, in place, on any thread. */
public interface States {
  States NONE = new States() {};

  default void fromInnovations(double[] x) {}

  default void toInnovations(double[] x) {}
}
