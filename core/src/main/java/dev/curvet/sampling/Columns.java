package dev.curvet.sampling;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.internal.StoredLabels;
import dev.curvet.dynamics.Draw;
import dev.curvet.target.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The layout of a row: the sampler's columns, then those of the model that are kept. */
final class Columns {

  private final int[] kept;
  private final List<String> names = new ArrayList<>(StanCsv.SAMPLER_COLUMNS);
  private final Map<String, String> comments = new LinkedHashMap<>();

  Columns(List<String> recorded, Target target, List<String> keep) {
    Set<String> seen = new HashSet<>();
    for (String name : recorded) {
      if (name.isBlank() || StanCsv.isSamplerColumn(name)) {
        throw new IllegalArgumentException(
            "a column may not be named '" + name + "': it must not be blank or end in __");
      }
      if (!seen.add(StanCsv.oneLine(name))) {
        throw new IllegalArgumentException("two columns are named " + name);
      }
    }

    kept =
        keep.isEmpty()
            ? IntStream.range(0, recorded.size()).toArray()
            : StanCsv.choose(
                recorded, keep.stream().filter(n -> !StanCsv.SAMPLER_COLUMNS.contains(n)).toList());
    for (int index : kept) {
      names.add(recorded.get(index));
    }
    comments.putAll(StoredLabels.encode(names, target.labels()));
    Set<String> derived = baseNames(recorded);
    Set<String> sampled = baseNames(target.coordinates());
    // A hand-written target may name its columns freely, and then none is known to be derived.
    if (derived.containsAll(sampled) && derived.removeAll(sampled) && !derived.isEmpty()) {
      comments.put(StanCsv.DERIVED, derived.stream().map(StanCsv::word).collect(joining(" ")));
    }
  }

  private static Set<String> baseNames(List<String> names) {
    return names.stream().map(StanCsv::baseName).collect(toCollection(TreeSet::new));
  }

  List<String> names() {
    return names;
  }

  /** Returns what the files say of the columns, beyond their names. */
  Map<String, String> comments() {
    return comments;
  }

  void fill(Draw draw, double[] recorded, double[] row) {
    int at = 0;
    row[at++] = draw.logDensity();
    row[at++] = draw.acceptance();
    row[at++] = draw.stepSize();
    row[at++] = draw.treeDepth();
    row[at++] = draw.steps();
    row[at++] = draw.failure() == null ? 0 : 1;
    row[at++] = draw.energy();
    for (int index : kept) {
      row[at++] = recorded[index];
    }
  }
}
