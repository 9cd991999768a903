package dev.curvet.stan.target;

import dev.curvet.compile.graph.Interpreter;
import dev.curvet.model.definition.Definition;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Probe;
import dev.curvet.target.Evaluator;
import dev.curvet.target.GradientTarget;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.GradientKernels;
import dev.curvet.target.internal.Quantities;
import java.util.List;
import java.util.Map;

/**
 * A program whose course depends on its parameters. It is traced anew at each point, along the one
 * path that it takes there, and the gradient is a sweep back over that trace.
 */
final class Retraced implements GradientTarget {
  private final Instance instance;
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
      Probe.at(
          new Interpreter(definition.scope().graph, new double[instance.parameterCount()]),
          () -> instance.declare(instance.machine(), definition));
    } catch (Fault fault) {
      throw fault.toError();
    }
    layout = definition.compile(false);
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
        var definition = new Definition();
        var point = new Interpreter(definition.scope().graph, x);
        Machine machine = instance.machine();
        try {
          Probe.at(
              point,
              () -> {
                instance.declare(machine, definition);
                instance.trace(machine, definition);
              });
        } catch (Fault fault) {
          if (fault.kind() == Fault.Kind.REJECTED) {
            return Double.NEGATIVE_INFINITY;
          }
          throw fault.toError();
        }
        return point.gradient(gradient);
      }

      @Override
      public void record(double[] x, double[] row) {
        var definition = new Definition();
        Machine machine = instance.machine();
        Probe.at(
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
