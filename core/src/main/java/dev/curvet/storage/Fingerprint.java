package dev.curvet.storage;

import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.SplitTarget;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a model and its data by behaviour, since a later release may round differently.
 *
 * <p>It stores the log density, and projections of the gradient and of the recorded values, at a
 * chain's own position. There the density is well scaled, so one changed datum stands out. All is
 * in the model's own coordinates, beside the run's split.
 */
public final class Fingerprint {
  private static final int PROJECTIONS = 32;
  private static final double TOLERANCE = 1e-10;
  private static final double NUDGE = 1e-12;

  private final SplitTarget view;
  private final Target target;
  private final int dimension;
  private final int columnCount;
  private final String names;
  private @Nullable Evaluator evaluator;

  public Fingerprint(SplitTarget view) {
    this.view = view;
    target = view.model();
    List<String> columns = target.columns();
    dimension = target.dimension();
    columnCount = columns.size();
    var crc = new CRC32C();
    for (List<String> list :
        List.of(target.coordinates(), columns, Annex.of(target).random().columns())) {
      for (String name : list) {
        crc.update(name.getBytes(StandardCharsets.UTF_8));
        crc.update('\n');
      }
    }
    names = Long.toString(crc.getValue());
  }

  /**
   * Describes the model at a position of the view, or by its names alone if the chain has none yet.
   */
  NamedValues at(double[] position) {
    NamedValues entries =
        new NamedValues()
            .put("dimension", dimension)
            .put("latents", target.latentCount())
            .put("names", names)
            .putSection(StoredSplit.SECTION, StoredSplit.write(view.split()));
    if (position.length > 0) {
      double[] point = new double[dimension];
      view.toModel(position, point);
      Values values = evaluate(point);
      entries.numbers().put("point", point);
      entries.numbers().put("log_density", values.logDensity);
      entries.numbers().put("gradient", project(values.gradient));
      entries.numbers().put("columns", project(values.row));
    }
    return entries;
  }

  static boolean hasPoint(NamedValues stored) {
    return stored.numbers().containsKey("point");
  }

  /** Throws unless this is the model that {@link #at} described. */
  public void check(NamedValues stored) {
    if (stored.count("dimension") != dimension) {
      throw changed("it had " + stored.count("dimension") + " coordinates, and now " + dimension);
    }
    if (!stored.text("names").equals(names) || stored.count("latents") != target.latentCount()) {
      throw changed("its variables have other names or roles");
    }
    double[] point = stored.numbers().get("point");
    if (point == null) {
      return;
    }
    if (!StoredSplit.suits(stored.section(StoredSplit.SECTION), view)) {
      throw new IllegalArgumentException(
          "the folder mixes the checkpoints of runs that differ in their latents");
    }
    // What moving the last digits of the point does shows how far rounding can move each value.
    double[] nudged = point.clone();
    for (int i = 0; i < nudged.length; i++) {
      nudged[i] *= 1 + NUDGE * weight(i);
    }
    Values now = evaluate(point);
    Values near = evaluate(nudged);
    double[] before = stored.array("log_density");
    if (!agree(new double[] {weight(0) * before[0]}, now.logDensity, near.logDensity)) {
      throw changed(
          "the log density at the last position was "
              + before[0]
              + ", and is now "
              + now.logDensity[0]);
    }
    if (!agree(stored.array("gradient"), now.gradient, near.gradient)) {
      throw changed("the gradient at the last position differs");
    }
    if (!agree(stored.array("columns"), now.row, near.row)) {
      throw changed("a recorded value differs at the last position");
    }
  }

  private static final class Values {
    final double[] logDensity = new double[1];
    final double[] gradient;
    final double[] row;

    Values(int dimension, int columns) {
      gradient = new double[dimension];
      row = new double[columns];
    }
  }

  /** The chains share one evaluator, which can be large; each asks about once a second. */
  private synchronized Values evaluate(double[] x) {
    if (evaluator == null) {
      evaluator = view.newEvaluator();
    }
    var values = new Values(dimension, columnCount);
    double[] position = view.fromModel(x);
    double[] gradient = new double[dimension];

    values.logDensity[0] = evaluator.logDensity(position, gradient);
    view.split().map().gradientToModel(gradient, values.gradient);
    evaluator.record(position, values.row);
    return values;
  }

  private static boolean agree(double[] stored, double[] values, double[] near) {
    double[] slack = new double[PROJECTIONS];
    for (int i = 0; i < values.length; i++) {
      double rounding = finite(near[i] - values[i]);
      slack[i % PROJECTIONS] += TOLERANCE * Math.abs(finite(values[i])) + Math.abs(rounding);
    }
    double[] projected = project(values);
    for (int k = 0; k < stored.length; k++) {
      if (Math.abs(projected[k] - stored[k]) > TOLERANCE + slack[k]) {
        return false;
      }
    }
    return true;
  }

  private static double[] project(double[] values) {
    double[] sums = new double[PROJECTIONS];
    for (int i = 0; i < values.length; i++) {
      sums[i % PROJECTIONS] += weight(i) * finite(values[i]);
    }
    return sums;
  }

  /** Part of the stored format. The weights differ, so that swapping two data is noticed too. */
  private static double weight(int index) {
    double fraction = (index * 0.618_033_988_749_894_9) % 1;
    return index % 2 == 0 ? 1 + fraction : -1 - fraction;
  }

  /** A value that is not finite counts as zero, so that it cannot mask its neighbours. */
  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  private static IllegalArgumentException changed(String how) {
    return new IllegalArgumentException(
        "the model or its data have changed since the run began: "
            + how
            + ". Restore them, or start a new run in another folder");
  }
}
