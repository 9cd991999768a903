package dev.curvet.storage;

import dev.curvet.target.Target;
import dev.curvet.target.internal.CoordinateMap;
import dev.curvet.target.internal.LatentKind;
import dev.curvet.target.internal.Split;
import dev.curvet.target.internal.SplitTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Keeps a run's split in its checkpoints, since a later release might choose another. */
public final class StoredSplit {
  static final String SECTION = "split";

  private StoredSplit() {}

  /**
   * Returns the view that a stored run has of a target, or nothing if it is free to choose again.
   */
  public static Optional<SplitTarget> view(Target target, CheckpointFiles files) {
    List<NamedValues> models = files.latest().map(Checkpoint::model).toList();
    // The first release knew only the declared split. Another dimension is refused later.
    if (models.stream()
        .anyMatch(
            m -> m.section(SECTION).isEmpty() || m.count("dimension") != target.dimension())) {
      return Optional.of(SplitTarget.declared(target));
    }
    // Until a chain has a position, nothing shows that what was proved still holds of the model.
    return models.stream()
        .filter(Fingerprint::hasPoint)
        .findFirst()
        .map(model -> SplitTarget.of(target, read(model.section(SECTION), target.dimension())));
  }

  /** Returns whether a checkpoint's positions are in the coordinates of this view. */
  static boolean suits(NamedValues stored, SplitTarget view) {
    if (stored.isEmpty()) {
      return view.isDeclared();
    }
    Split split = read(stored, view.dimension());
    return split.latentCount() == view.latentCount()
        && split.map().isSameAs(view.split().map())
        && Arrays.equals(split.centred(), view.split().centred());
  }

  static NamedValues write(Split split) {
    var entries =
        new NamedValues()
            .put("latents", split.latentCount())
            .put("kind", split.kind().name())
            .put("description", split.description());
    CoordinateMap map = split.map();
    entries.numbers().put("runs", runs(map.order()));
    entries.numbers().put("parents", Arrays.stream(map.parents()).asDoubleStream().toArray());
    entries.numbers().put("ramps", Arrays.stream(map.ramps()).asDoubleStream().toArray());
    entries.numbers().put("weights", map.weights());
    entries.numbers().put("blocks", Arrays.stream(split.blockSizes()).asDoubleStream().toArray());
    entries.numbers().put("centred", Arrays.stream(split.centred()).asDoubleStream().toArray());
    return entries;
  }

  private static Split read(NamedValues entries, int dimension) {
    int[] runs = ints(entries.array("runs"));
    int[] order = new int[dimension];
    for (int r = 0, next = 0; r < runs.length; r += 2) {
      for (int k = 0; k < runs[r + 1]; k++) {
        order[next++] = runs[r] + k;
      }
    }
    return new Split(
        new CoordinateMap(order, ints(entries.array("parents")), entries.array("weights"))
            .withRamps(ints(entries.array("ramps"))),
        (int) entries.count("latents"),
        LatentKind.valueOf(entries.text("kind")),
        ints(entries.array("blocks")),
        ints(entries.numbers().getOrDefault("centred", new double[0])),
        entries.text("description"));
  }

  /** Returns the first element and the length of each stretch that counts upwards. */
  private static double[] runs(int[] order) {
    var runs = DoubleStream.builder();
    for (int first = 0, end = 1; first < order.length; end++) {
      if (end == order.length || order[end] != order[end - 1] + 1) {
        runs.add(order[first]).add(end - first);
        first = end;
      }
    }
    return runs.build().toArray();
  }

  private static int[] ints(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }
}
