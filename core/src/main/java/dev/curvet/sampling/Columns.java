package dev.curvet.sampling;

import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.internal.StoredLabels;
import dev.curvet.dynamics.Draw;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The layout of a row: the sampler's columns, then those of the model that are kept. */
final class Columns {

  private final int[] kept;
  private final List<String> names = new ArrayList<>(StanCsv.SAMPLER_COLUMNS);
  private final Map<String, String> labelComments;

  Columns(List<String> recorded, Map<String, String> labels, List<String> keep) {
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
    labelComments = StoredLabels.encode(names, labels);
  }

  List<String> names() {
    return names;
  }

  Map<String, String> labelComments() {
    return labelComments;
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
