package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.LowRankMap;
import dev.curvet.dynamics.Shift;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import java.util.Optional;

/** A constant mass matrix, as plain numbers. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
sealed interface Mass {
  MassMatrix form();

  ConstantMetric newMetric(AnalysedTarget problem);

  /** Returns the counted nanoseconds of one product with its inverse. */
  double cost(AnalysedTarget problem);

  void save(Snapshot saved);

  /** Returns the elimination order of its factor, or none. */
  default int[] order() {
    return new int[0];
  }

  static Mass restore(Snapshot saved) {
    return switch (MassMatrix.valueOf(saved.text("mass"))) {
      case DENSE -> new Dense(saved.map());
      case SPARSE -> Sparse.restore(saved);
      case LOW_RANK -> {
        double[] scales = saved.array("scales");
        var map =
            new LowRankMap(
                new double[scales.length],
                scales,
                saved.array("directions"),
                saved.array("stretches"));
        yield saved.has("massValues")
            ? new Corrected(Sparse.restore(saved), new LowRank(map))
            : new LowRank(map);
      }
      default -> new Diagonal(saved.array("massValues"));
    };
  }

  /** One standard deviation for each coordinate. */
  record Diagonal(double[] scales) implements Mass {
    @Override
    public MassMatrix form() {
      return MassMatrix.DIAGONAL;
    }

    @Override
    public ConstantMetric newMetric(AnalysedTarget problem) {
      return ConstantMetric.diagonal(scales);
    }

    @Override
    public double cost(AnalysedTarget problem) {
      return scales.length;
    }

    @Override
    public void save(Snapshot saved) {
      saved.put("massValues", scales);
    }
  }

  /** A Gaussian approximation of all variables. */
  record Dense(AffineMap frame) implements Mass {
    @Override
    public MassMatrix form() {
      return MassMatrix.DENSE;
    }

    @Override
    public ConstantMetric newMetric(AnalysedTarget problem) {
      return ConstantMetric.dense(frame);
    }

    @Override
    public double cost(AnalysedTarget problem) {
      return 0.7 * frame.size() * frame.size();
    }

    @Override
    public void save(Snapshot saved) {
      saved.putMap(frame);
    }
  }

  /** Entries on the Hessian's pattern. */
  record Sparse(double[] values, int[] order) implements Mass {
    /** Returns the matrix of these values, if they are or can be made positive definite. */
    static Optional<Sparse> of(AnalysedTarget problem, double[] values, int[] order) {
      var mass = new Sparse(values, order);
      LdlFactor factor = mass.plan(problem).newFactor();
      boolean definite =
          factor.factor(values, Shift.NONE) < 0
              || new Shift(problem.pattern(), problem.dimension()).factor(factor, values);
      return definite ? Optional.of(mass) : Optional.empty();
    }

    static Sparse restore(Snapshot saved) {
      return new Sparse(saved.array("massValues"), saved.ints("order"));
    }

    private Plan plan(AnalysedTarget problem) {
      return problem.plan(problem.dimension(), new int[0], order);
    }

    LdlFactor newFactor(AnalysedTarget problem) {
      LdlFactor factor = plan(problem).newFactor();
      if (factor.factor(values, Shift.NONE) >= 0) {
        throw new IllegalStateException("the sparse mass matrix is not positive definite");
      }
      return factor;
    }

    @Override
    public MassMatrix form() {
      return MassMatrix.SPARSE;
    }

    @Override
    public ConstantMetric newMetric(AnalysedTarget problem) {
      return ConstantMetric.sparse(newFactor(problem));
    }

    @Override
    public double cost(AnalysedTarget problem) {
      return ChainContext.solveCost(plan(problem));
    }

    @Override
    public void save(Snapshot saved) {
      saved.put("massValues", values);
      saved.putInts("order", order);
    }
  }

  /** Standard deviations, and a few directions that are wider or narrower than those suggest. */
  record LowRank(LowRankMap map) implements Mass {
    @Override
    public MassMatrix form() {
      return MassMatrix.LOW_RANK;
    }

    @Override
    public ConstantMetric newMetric(AnalysedTarget problem) {
      return ConstantMetric.lowRank(map);
    }

    @Override
    public double cost(AnalysedTarget problem) {
      return map.scales().length + 0.7 * map.directions().length;
    }

    @Override
    public void save(Snapshot saved) {
      saved.put("scales", map.scales());
      saved.put("directions", map.directions());
      saved.put("stretches", map.stretches());
    }
  }

  /** A low-rank matrix in the coordinates that a sparse one whitens. */
  record Corrected(Sparse base, LowRank correction) implements Mass {
    @Override
    public MassMatrix form() {
      return MassMatrix.LOW_RANK;
    }

    @Override
    public ConstantMetric newMetric(AnalysedTarget problem) {
      return ConstantMetric.within(
          base.newFactor(problem), correction.newMetric(problem), problem.dimension());
    }

    @Override
    public double cost(AnalysedTarget problem) {
      return base.cost(problem) + correction.cost(problem);
    }

    @Override
    public int[] order() {
      return base.order;
    }

    @Override
    public void save(Snapshot saved) {
      base.save(saved);
      correction.save(saved);
    }
  }
}
