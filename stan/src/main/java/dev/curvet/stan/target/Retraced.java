package dev.curvet.stan.target;

import dev.curvet.compile.graph.Interpreter;
import dev.curvet.model.definition.Definition;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.TracePoint;
import dev.curvet.target.Evaluator;
import dev.curvet.target.GradientTarget;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.GradientKernels;
import dev.curvet.target.internal.Quantities;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program whose course depends on its parameters. It is traced anew at each point, along the one
 * path that it takes there, and the gradient is a sweep back over that trace.
 */
final class Retraced implements GradientTarget {
  /**
   * A search for modes tries absurd points, where a loop may never end. So a point gets this many
   * times the steps that the origin took, and at least the steps below.
   */
  private static final long MOST_STEPS_OVER_ORIGIN = 100;

  private static final long FEWEST_STEPS_ALLOWED = 200_000;

  private final Instance instance;
  private final Failures failures = new Failures();
  private final long allowance;
  private final Columns columns;
  private final Generator generator;

  /** The parameters alone, for their coordinates and start values. */
  private final Target layout;

  Retraced(Instance instance, Columns columns, Generator generator) {
    this.columns = columns;
    this.generator = generator;
    this.instance = instance;
    var definition = new Definition();
    try {
      // No constraint has more coordinates than elements.
      TracePoint.at(
          new Interpreter(definition.scope().graph, new double[instance.parameterCount()]),
          () -> instance.declare(instance.machine(), definition));
    } catch (Fault fault) {
      throw fault.toError();
    }
    layout = definition.compile(false);
    Machine machine = instance.machine();
    double[] origin = new double[layout.dimension()];
    try {
      trace(machine, origin);
    } catch (Fault fault) {
      if (fault.kind() == Fault.Kind.REFUSED) {
        throw fault.toError();
      }
    }
    allowance = Math.max(FEWEST_STEPS_ALLOWED, MOST_STEPS_OVER_ORIGIN * machine.steps());
  }

  private Interpreter trace(Machine machine, double[] x) {
    var definition = new Definition();
    var point = new Interpreter(definition.scope().graph, x);
    TracePoint.at(
        point,
        () -> {
          instance.declare(machine, definition);
          instance.trace(machine, definition);
        });
    return point;
  }

  private Machine limitedMachine() {
    Machine machine = instance.machine();
    machine.allow(allowance);
    return machine;
  }

  @Override
  public List<String> coordinates() {
    return layout.coordinates();
  }

  @Override
  public List<String> columns() {
    return columns.names().subList(0, columns.end(Block.TRANSFORMED_PARAMETERS));
  }

  @Override
  public Map<String, String> labels() {
    return instance.labels;
  }

  @Override
  public double[] start(Map<String, Double> given) {
    return layout.start(given);
  }

  @Override
  public Evaluator newEvaluator() {
    return new Annexed();
  }

  private final class Annexed extends GradientKernels implements Annex.Source, Annex {
    Annexed() {
      super(newGradient());
    }

    @Override
    public @Nullable Breakdown breakdown(double[] x) {
      Machine machine = limitedMachine();
      try {
        Interpreter point = trace(machine, x);
        point.gradient(new double[x.length]);
        return point.breakdown();
      } catch (Fault _) {
        return machine.isExhausted() ? Breakdown.SOLVER_FAILED : null;
      }
    }

    @Override
    public Annex annex() {
      return this;
    }

    /**
     * No one trace can tell whether the log density prints, and beside the sampling it is cheap.
     */
    @Override
    public Quantities random() {
      return generator.quantities(true);
    }
  }

  @Override
  public Gradient newGradient() {
    return new Gradient() {
      @Override
      public double logDensity(double[] x, double[] gradient) {
        Machine machine = limitedMachine();
        try {
          return trace(machine, x).gradient(gradient);
        } catch (Fault fault) {
          // The sampler counts a loop that was cut short, through breakdown.
          if (fault.kind() != Fault.Kind.REJECTED && !machine.isExhausted()) {
            failures.report(fault, "The density counts as zero at this point.");
          }
          return Double.NEGATIVE_INFINITY;
        }
      }

      @Override
      public void record(double[] x, double[] row) {
        var definition = new Definition();
        Machine machine = instance.machine();
        TracePoint.at(
            new Interpreter(definition.scope().graph, x),
            () -> {
              instance.declare(machine, definition);
              columns.save(Block.PARAMETERS, machine, row);
            });
        generator.transform(row);
      }
    };
  }
}
