package dev.curvet.model.definition;

import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Names;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.model.transforms.Transform;
import dev.curvet.structure.ModelStructure;
import dev.curvet.target.internal.Quantities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects a model's variables and terms, for one thread, and lays them out as coordinates and
 * columns. Bad input is an {@link IllegalArgumentException}.
 */
public final class Definition {
  /** The name of data that were given none. */
  private static final String UNNAMED = "data";

  private final Scope scope = new Scope();
  private final Predictions predictions = new Predictions(scope);
  private final Map<String, Shape> shapes = new HashMap<>();
  private final Map<String, Shape> observedMatrices = new HashMap<>();
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, double[]> starts = new LinkedHashMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final IntStream.Builder statedTerms = IntStream.builder();
  private final List<Statement> statements = new ArrayList<>();
  private @Nullable Quantities generated;
  private int idCount;

  public Scope scope() {
    return scope;
  }

  /** Declares a variable, and returns its elements with the first index fastest. */
  public Scalar[] declare(Shape shape, Transform transform, boolean latent) {
    int firstColumn = claim(shape);
    var free = new Scalar[transform.freeCount()];
    Arrays.setAll(free, k -> scope.variable(idCount + k, firstColumn + transform.elementOf(k)));
    Scalar[] values = transform.constrain(free, this::addJacobian);
    int[] nodes = scope.nodes(values);
    Arrays.setAll(values, k -> scope.named(values[k], firstColumn + k));
    declared.put(shape.name(), new Declared(shape, transform, latent, idCount, nodes));
    idCount += free.length;
    return values;
  }

  /**
   * States x ~ law, and returns the log density that this adds.
   *
   * @param observation the name of the data that x belongs to. If it is null, only a constant
   *     counts as an observation
   */
  public Scalar state(Scalar x, Univariate law, @Nullable String observation) {
    Scalar term = law.logDensity(x);
    if (term.is(Double.NEGATIVE_INFINITY)) {
      throw Checks.bad("%s is impossible under %s", x, law);
    }
    addTerm(term);
    note(
        Statement.of(
            law, x, List.of(term), observation == null && x.isConstant() ? UNNAMED : observation));
    return term;
  }

  /** As {@link #state(Scalar, Univariate, String)}, but returns the terms that it adds. */
  public List<Scalar> state(Tensor x, Joint law, @Nullable String observation) {
    List<Scalar> terms = new ArrayList<>();
    law.terms(x, terms::add);
    if (terms.stream().anyMatch(term -> term.is(Double.NEGATIVE_INFINITY))) {
      throw Checks.bad("%s is impossible under %s", x, law);
    }
    terms.forEach(this::addTerm);
    note(
        Statement.of(law, x, terms, observation == null && x.isConstant() ? UNNAMED : observation));
    return terms;
  }

  /**
   * States that an observation lies between two bounds, and returns the log probability of that.
   */
  public Scalar stateBetween(Scalar from, Scalar to, Univariate law, String observation) {
    Scalar term = law.logProbability(from, to);
    if (term.is(Double.NEGATIVE_INFINITY)) {
      throw Checks.bad("a value from %s to %s is impossible under %s", from, to, law);
    }
    addTerm(term);
    note(
        new Statement(
            law.family(),
            Scalar.of(Double.NaN),
            law.arguments(),
            List.of(term),
            law.hasDraws(),
            observation));
    return term;
  }

  /** Records a statement whose terms have been added. */
  public void note(Statement statement) {
    statements.add(statement);
  }

  /** Notes that the observations of this name are a matrix's elements by column, or its rows. */
  public void noteMatrix(Shape shape) {
    observedMatrices.put(shape.name(), shape);
  }

  /** Saves a draw for each element with each draw of the chain, and returns them. */
  public Scalar[] predict(Shape shape, IntFunction<Univariate> laws) {
    reserve(shape);
    return predictions.draw(shape, shape.size(), laws);
  }

  /** Saves one draw of a vector or a matrix with each draw of the chain, and returns it. */
  public Scalar[] predict(Shape shape, Joint law) {
    reserve(shape);
    return predictions.draw(shape, 1, _ -> law);
  }

  /** Sets the random quantities, for a model that computes them itself and does not predict. */
  public void generate(Quantities quantities) {
    generated = quantities;
  }

  /** Saves values with each draw. */
  public void derive(Shape shape, Scalar[] values) {
    if (predictions.scope.equals(Scope.of(values))) {
      predictions.scope.nodes(values);
      reserve(shape);
      predictions.save(shape, values);
    } else {
      int[] nodes = scope.nodes(values);
      claim(shape);
      declared.put(shape.name(), new Declared(shape, null, false, idCount, nodes));
    }
  }

  public void addTerm(Scalar term) {
    addJacobian(term);
    if (!term.isConstant()) {
      statedTerms.add(term.node());
    }
  }

  /** Adds a term that does not count as a mention of its variables. */
  private void addJacobian(Scalar term) {
    scope.requireOpen();
    if (term.isInfinite() || term.isNaN()) {
      throw Checks.bad("a term of the log density is %s, whatever the variables are", term);
    }
    if (!term.is(0)) {
      scope.graph.addTerm(scope.node(term));
    }
  }

  /** Labels each element of a declared array with the level at its first index. */
  public void label(String name, List<String> levels) {
    scope.requireOpen();
    Shape shape = shapes.get(name);
    if (shape == null) {
      throw Checks.bad("labels were given for %s, which is not declared", name);
    }
    if (shape.rows() != levels.size()) {
      throw Checks.bad("%s cannot take the labels of %d levels", shape, levels.size());
    }
    for (int k = 0; k < shape.size(); k++) {
      labels.put(shape.element(k), levels.get(k % levels.size()));
    }
  }

  public void labelColumns(Map<String, String> byColumn) {
    labels.putAll(byColumn);
  }

  public void start(String name, double[] values) {
    scope.requireOpen();
    Declared variable = declared.get(name);
    if (variable == null || variable.transform() == null) {
      throw Checks.bad("a start was given for %s, which is not a declared variable", name);
    }
    if (values.length != variable.shape().size()) {
      throw Checks.bad(
          "%s needs %d start values, not %d", name, variable.shape().size(), values.length);
    }
    starts.put(name, values.clone());
  }

  /**
   * Compiles the model. Nothing can be added afterwards.
   *
   * @param strict whether a variable that no term mentions is an error
   */
  public CompiledModel compile(boolean strict) {
    List<Wall> walls = Wall.find(scope, declared.values());
    scope.close();
    predictions.scope.close();
    if (idCount == 0) {
      throw Checks.bad("the model has no variable to sample");
    }
    var coordinates = new Names();
    int[] coordinateOfId = new int[idCount];
    number(true, coordinates, coordinateOfId);
    int latentCount = coordinates.size();
    number(false, coordinates, coordinateOfId);
    int[] outputs =
        declared.values().stream().flatMapToInt(d -> Arrays.stream(d.nodes())).toArray();

    if (strict) {
      requireAllUsed(unmentioned(coordinateOfId), coordinates);
    }
    var structure =
        new ModelStructure(scope.graph, coordinateOfId, coordinates, latentCount, outputs);
    var start = new Start(scope.graph, declared, starts, coordinateOfId);
    start.checkDefaults();
    var layout =
        new CompiledModel.Layout(
            Collections.unmodifiableList(coordinates),
            latentCount,
            Collections.unmodifiableList(scope.columns),
            Map.copyOf(labels));
    var annex =
        new ModelAnnex(
            () -> generated != null ? generated : predictions.compile(scope.graph, coordinateOfId),
            () -> new Observations(scope.graph, coordinateOfId, statements, observedMatrices),
            own ->
                walls.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                        new Narrowing(scope.graph, coordinateOfId, walls)
                            .of(layout, start, outputs, own)));
    return new CompiledModel(layout, structure, start::coordinates, annex);
  }

  private int claim(Shape shape) {
    reserve(shape);
    return scope.columns.append(shape.size(), shape::element);
  }

  private void reserve(Shape shape) {
    scope.requireOpen();
    if (shapes.putIfAbsent(shape.name(), shape) != null) {
      throw Checks.bad("the name %s is declared twice", shape.name());
    }
  }

  private void number(boolean latent, Names coordinates, int[] coordinateOfId) {
    for (Declared variable : declared.values()) {
      Transform transform = variable.transform();
      if (transform != null && variable.latent() == latent) {
        Shape shape = variable.shape();
        int count = transform.freeCount();
        int first = coordinates.append(count, k -> shape.element(transform.elementOf(k)));
        IntStream.range(0, count).forEach(k -> coordinateOfId[variable.firstId() + k] = first + k);
      }
    }
  }

  /** Returns the coordinates that only a Jacobian mentions, which the compiler takes for used. */
  private int[] unmentioned(int[] coordinateOfId) {
    var reached = new BitSet();
    Arrays.stream(scope.graph.under(statedTerms.build().toArray())).forEach(reached::set);
    IntStream.Builder unused = IntStream.builder();
    for (Declared variable : declared.values()) {
      Transform transform = variable.transform();
      if (transform != null) {
        int count = transform.freeCount();
        int[] ids =
            IntStream.range(variable.firstId(), variable.firstId() + count)
                .filter(id -> !reached.get(scope.graph.variable(id)))
                .toArray();
        if (ids.length == count || !transform.isCompact()) {
          Arrays.stream(ids).forEach(id -> unused.add(coordinateOfId[id]));
        }
      }
    }
    return unused.build().toArray();
  }

  private static void requireAllUsed(int[] unused, Names coordinates) {
    if (unused.length == 0) {
      return;
    }
    List<String> names = new ArrayList<>();
    Arrays.stream(unused).limit(5).forEach(i -> names.add(coordinates.get(i)));
    if (unused.length > names.size()) {
      names.add("and " + (unused.length - names.size()) + " more");
    }
    throw Checks.bad(
        "no term of the model mentions %s: give each variable a prior or a likelihood",
        String.join(", ", names));
  }
}
