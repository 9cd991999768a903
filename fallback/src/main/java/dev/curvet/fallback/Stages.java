package dev.curvet.fallback;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The variables grouped by constraint: all of one stage are eliminated before any of the next. */
final class Stages {
  /** Each variable's stage, numbered from 0 with no gaps. */
  final int[] stageOf;

  /** The variables by stage, ascending within each. */
  final int[] variables;

  /** Where each stage begins in {@link #variables}, and where the last one ends. */
  final int[] bounds;

  private Stages(int[] stageOf, int count) {
    this.stageOf = stageOf;
    bounds = new int[count + 1];
    for (int stage : stageOf) {
      bounds[stage + 1]++;
    }
    for (int stage = 0; stage < count; stage++) {
      bounds[stage + 1] += bounds[stage];
    }
    variables = new int[stageOf.length];
    int[] next = bounds.clone();
    for (int i = 0; i < stageOf.length; i++) {
      variables[next[stageOf[i]]++] = i;
    }
  }

  static Stages of(int n, int @Nullable [] constraint) {
    int[] stageOf = new int[n];
    if (constraint == null) {
      return new Stages(stageOf, 1);
    }
    if (constraint.length != n) {
      throw Arguments.bad("there are %d constraints for %d variables", constraint.length, n);
    }
    int[] levels = constraint.clone();
    Arrays.sort(levels);
    int count = 0;
    for (int k = 0; k < n; k++) {
      if (count == 0 || levels[k] != levels[count - 1]) {
        levels[count++] = levels[k];
      }
    }
    for (int i = 0; i < n; i++) {
      if (constraint[i] < 0) {
        throw Arguments.bad("the constraint of variable %d is negative: %d", i, constraint[i]);
      }
      stageOf[i] = Arrays.binarySearch(levels, 0, count, constraint[i]);
    }
    return new Stages(stageOf, count);
  }

  int count() {
    return bounds.length - 1;
  }
}
