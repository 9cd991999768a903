package dev.curvet.model.definition;

import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Law;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Names;
import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.model.transforms.Transform;
import dev.curvet.structure.ModelStructure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Collects a model's variables and terms, for one thread, and lays them out as coordinates and
 * columns. Bad input is an {@link IllegalArgumentException}.
 */
public final class Definition {
  private final Scope scope = new Scope();
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, double[]> starts = new LinkedHashMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final IntStream.Builder statedTerms = IntStream.builder();
  private final List<Statement> statements = new ArrayList<>();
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

  /** Returns the variables and derived quantities, in the order of their columns. */
  public List<Declared> declared() {
    return List.copyOf(declared.values());
  }

  public List<Statement> statements() {
    return Collections.unmodifiableList(statements);
  }

  /** States x ~ law, and returns the log density that this adds. */
  public Scalar state(Scalar x, Univariate law) {
    Scalar term = law.logDensity(x);
    if (term.is(Double.NEGATIVE_INFINITY)) {
      throw Checks.bad("%s is impossible under %s", x, law);
    }
    int first = scope.graph.termCount();
    addTerm(term);
    note(law, x, first, x.isConstant());
    return term;
  }

  /** States x ~ law, and returns the terms that this adds. */
  public List<Scalar> state(Tensor x, Joint law) {
    int first = scope.graph.termCount();
    List<Scalar> terms = new ArrayList<>();
    law.terms(x, terms::add);
    terms.forEach(this::addTerm);
    note(law, x, first, x.isConstant());
    return terms;
  }

  private void note(Law law, Operand x, int firstTerm, boolean observed) {
    statements.add(
        new Statement(
            law.family(), x, law.arguments(), firstTerm, scope.graph.termCount(), observed));
  }

  /** Saves values with each draw. */
  public void derive(Shape shape, Scalar[] values) {
    int[] nodes = scope.nodes(values);
    claim(shape);
    declared.put(shape.name(), new Declared(shape, null, false, idCount, nodes));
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
    Declared variable = declared.get(name);
    if (variable == null) {
      throw Checks.bad("labels were given for %s, which is not declared", name);
    }
    Shape shape = variable.shape();
    if (shape.rows() != levels.size()) {
      throw Checks.bad("%s cannot take the labels of %d levels", shape, levels.size());
    }
    for (int k = 0; k < shape.size(); k++) {
      labels.put(shape.element(k), levels.get(k % levels.size()));
    }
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
    scope.close();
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
    return new CompiledModel(structure, coordinates, latentCount, scope.columns, labels, start);
  }

  private int claim(Shape shape) {
    scope.requireOpen();
    if (declared.containsKey(shape.name())) {
      throw Checks.bad("the name %s is declared twice", shape.name());
    }
    return scope.columns.append(shape.size(), shape::element);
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
