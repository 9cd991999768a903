package dev.curvet.start;

import dev.curvet.dynamics.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The modes that a search has found so far, each once. */
final class KnownModes {
  /** A mode with this much less log mass than another would get one draw in a thousand. */
  static final double NEGLIGIBLE = 7;

  /** Modes within three standard deviations or so are one lump, which a chain crosses by itself. */
  private static final double SAME_LUMP = 9;

  private final List<Mode> modes = new ArrayList<>();
  private final int size;

  /** The squared distance within which two modes are one. */
  private double lump = SAME_LUMP;

  KnownModes(int parameters) {
    size = parameters;
  }

  boolean isEmpty() {
    return modes.isEmpty();
  }

  /** Returns them all, the heaviest first. */
  List<Mode> byMass() {
    return modes.stream().sorted(Comparator.comparingDouble(mode -> -mode.logEvidence())).toList();
  }

  /** Among kinks a centre is known only to within the typical set. */
  void allowForKinks() {
    lump = SAME_LUMP + 2 * size;
  }

  /** Among kinks a descent may rest anywhere in a bowl, which is tested for then. */
  void add(Mode found, Predicate<Mode> sharesBowl) {
    for (int k = 0; k < modes.size(); k++) {
      if (sameLump(modes.get(k), found) || (lump > SAME_LUMP && sharesBowl.test(modes.get(k)))) {
        if (found.potential() < modes.get(k).potential() - 1) {
          modes.set(k, found);
        }
        return;
      }
    }
    modes.add(found);
  }

  boolean sameLump(Mode one, Mode other) {
    return Math.max(one.squaredDistance(other.anchor()), other.squaredDistance(one.anchor()))
        < lump;
  }

  /** A point is known if it is near a mode, and no lower than that mode's bowl would have it. */
  boolean isKnown(Point point) {
    for (Mode mode : modes) {
      double squared = mode.squaredDistance(point.x);
      double rise = point.potential - mode.potential();
      boolean inBowl = squared < SAME_LUMP + size && rise > squared / 4 - 0.1 && rise < squared + 1;
      if (inBowl || (lump > SAME_LUMP && squared < lump)) {
        return true;
      }
    }
    return false;
  }

  Mode heaviest() {
    return Collections.max(modes, Comparator.comparingDouble(Mode::logEvidence));
  }

  List<Mode> heavy() {
    double bar = heaviest().logEvidence() - NEGLIGIBLE;
    return modes.stream().filter(mode -> mode.logEvidence() >= bar).toList();
  }
}
