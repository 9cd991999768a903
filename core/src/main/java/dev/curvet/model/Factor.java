package dev.curvet.model;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The group of each observation, such as its county, as an index into the sorted names of the
 * groups. It is immutable.
 *
 * <p>Levels that are all numbers are sorted by value. Others are sorted by character, whatever its
 * case, so the order depends on neither the order of the rows nor the locale.
 */
public final class Factor {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");

  private final List<String> levels;
  private final int[] indices;

  private Factor(List<String> levels, int[] indices) {
    this.levels = levels;
    this.indices = indices;
  }

  /** Returns the factor in which observation i has the level {@code labels.get(i)}. */
  public static Factor of(List<String> labels) {
    List<String> distinct = labels.stream().distinct().toList();
    Comparator<String> order =
        distinct.stream().allMatch(NUMBER.asMatchPredicate())
            ? Comparator.comparing(BigDecimal::new)
            : String.CASE_INSENSITIVE_ORDER;
    List<String> levels = distinct.stream().sorted(order.thenComparing(level -> level)).toList();
    Map<String, Integer> places = new HashMap<>();
    levels.forEach(level -> places.put(level, places.size()));
    return new Factor(levels, labels.stream().mapToInt(l -> places.getOrDefault(l, 0)).toArray());
  }

  /** Returns the names of the groups, in order. */
  public List<String> levels() {
    return levels;
  }

  /** Returns the number of observations. */
  public int length() {
    return indices.length;
  }

  /** Returns the place among the levels of an observation's group. Both count from 0. */
  public int index(int observation) {
    return indices[observation];
  }
}
