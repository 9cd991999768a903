package dev.curvet.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Coordinates that become latents together or not at all: a variable, or a row or column of one.
 *
 * @param marked whether the model declares them latent
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
record Candidate(String name, int[] coordinates, boolean marked) {
  /** A set of candidates is the bits of a long. */
  static final int MOST = Long.SIZE;

  private static final int MOST_SLICES = 8;

  int size() {
    return coordinates.length;
  }

  BitSet members() {
    var set = new BitSet();
    addTo(set);
    return set;
  }

  void addTo(BitSet set) {
    for (int coordinate : coordinates) {
      set.set(coordinate);
    }
  }

  /** Returns the variables, the marked first and then by falling size. The least may be merged. */
  static List<Candidate> variables(List<String> names, int latentCount) {
    List<Candidate> all = new ArrayList<>();
    for (int first = 0, end; first < names.size(); first = end) {
      String name = names.get(first);
      int dot = name.indexOf('.');
      end = dot < 0 ? first + 1 : endOf(name.substring(0, dot + 1), names, first);
      int[] coordinates = IntStream.range(first, end).toArray();
      all.add(
          new Candidate(dot < 0 ? name : name.substring(0, dot), coordinates, end <= latentCount));
    }
    return limited(all);
  }

  /** Orders candidates, and merges the smallest if there are too many. */
  static List<Candidate> limited(List<Candidate> candidates) {
    List<Candidate> all = new ArrayList<>(candidates);
    all.sort(Comparator.comparingInt(c -> -c.size()));
    if (all.size() > MOST) {
      List<Candidate> rest = List.copyOf(all.subList(MOST - 2, all.size()));
      all.subList(MOST - 2, all.size()).clear();
      for (boolean marked : new boolean[] {true, false}) {
        List<Candidate> parts = rest.stream().filter(c -> c.marked == marked).toList();
        if (!parts.isEmpty()) {
          int[] merged = parts.stream().flatMapToInt(c -> Arrays.stream(c.coordinates)).toArray();
          String more = parts.size() == 1 ? "" : " and " + (parts.size() - 1) + " more";
          all.add(new Candidate(parts.getFirst().name + more, merged, marked));
        }
      }
    }
    all.sort(Comparator.comparing(c -> !c.marked));
    return all;
  }

  /** Returns the parts of an array along its shortest index, if that is short, or else itself. */
  List<Candidate> slices(List<String> names) {
    String[] last = names.get(coordinates[size() - 1]).split("\\.", -1);
    List<Candidate> best = List.of(this);
    if (last.length < 3 || !last[0].equals(name)) {
      return best;
    }
    for (int axis = 1; axis < last.length; axis++) {
      Map<String, IntStream.Builder> parts = new LinkedHashMap<>();
      for (int k = 0; k < size() && parts.size() <= MOST_SLICES; k++) {
        String[] indices = new String[last.length - 1];
        Arrays.fill(indices, ":");
        indices[axis - 1] = names.get(coordinates[k]).split("\\.", -1)[axis];
        String label = name + "[" + String.join(", ", indices) + "]";
        parts.computeIfAbsent(label, _ -> IntStream.builder()).add(coordinates[k]);
      }
      if (parts.size() <= MOST_SLICES
          && parts.size() > 1
          && (best.size() == 1 || parts.size() < best.size())) {
        best =
            parts.entrySet().stream()
                .map(
                    part -> new Candidate(part.getKey(), part.getValue().build().toArray(), marked))
                .toList();
      }
    }
    return best;
  }

  /** A variable's coordinates are contiguous, and each name is made on demand, so bisect. */
  private static int endOf(String prefix, List<String> names, int first) {
    int inside = first;
    int outside = names.size();
    while (outside - inside > 1) {
      int middle = (inside + outside) >>> 1;
      if (names.get(middle).startsWith(prefix)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return outside;
  }
}
