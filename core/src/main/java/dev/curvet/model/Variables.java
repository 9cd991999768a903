package dev.curvet.model;

import dev.curvet.compile.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The declarations of one definition, and their layout as coordinates and columns. */
final class Variables {
  /**
   * A variable, or a derived quantity if it has no transform.
   *
   * @param firstId the graph's first variable for it; it has {@code transform.freeCount()}
   * @param nodes its columns
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Declared(
      Shape shape, @Nullable Transform transform, boolean latent, int firstId, int[] nodes) {}

  /** What Stan CSV readers take for a variable: a final "__" marks a sampler's column. */
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*(?<!__)");

  private final Scope scope;
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, double[]> starts = new LinkedHashMap<>();
  private final IntStream.Builder statedTerms = IntStream.builder();
  private int idCount;

  Variables(Scope scope) {
    this.scope = scope;
  }

  Real[] declare(Shape shape, Constraint constraint, boolean latent) {
    int firstColumn = claim(shape);
    Transform transform = constraint.on(shape);
    var free = new Real[transform.freeCount()];
    for (int k = 0; k < free.length; k++) {
      int node = scope.graph.variable(idCount + k);
      free[k] = new Real(scope, node, firstColumn + transform.elementOf(k), null);
    }
    Real[] values = transform.constrain(free, this::addJacobian);
    int[] nodes = scope.nodes(values);
    for (int k = 0; k < values.length; k++) {
      if (!values[k].isConstant() && values[k].mention != firstColumn + k) {
        values[k] = new Real(scope, nodes[k], firstColumn + k, values[k].form);
      }
    }
    declared.put(shape.name(), new Declared(shape, transform, latent, idCount, nodes));
    idCount += free.length;
    return values;
  }

  void derive(Shape shape, Real[] values) {
    int[] nodes = scope.nodes(values);
    claim(shape);
    declared.put(shape.name(), new Declared(shape, null, false, idCount, nodes));
  }

  void addTerm(Real term) {
    addJacobian(term);
    if (!term.isConstant()) {
      statedTerms.add(term.node);
    }
  }

  /** Adds a term that does not count as a mention of its variables. */
  private void addJacobian(Real term) {
    scope.requireOpen();
    if (Double.isInfinite(term.value)) {
      throw Checks.bad("a term of the log density is %s, whatever the variables are", term);
    }
    if (!term.is(0)) {
      scope.graph.addTerm(scope.node(term));
    }
  }

  void start(String name, double[] values) {
    scope.requireOpen();
    Declared variable = declared.get(name);
    if (variable == null || variable.transform == null) {
      throw Checks.bad("a start was given for %s, which is not a declared variable", name);
    }
    if (values.length != variable.shape.size()) {
      throw Checks.bad(
          "%s needs %d start values, not %d", name, variable.shape.size(), values.length);
    }
    starts.put(name, values.clone());
  }

  Model compile() {
    if (idCount == 0) {
      throw Checks.bad("the model has no variable to sample");
    }
    var coordinates = new Names();
    int[] coordinateOfId = new int[idCount];
    number(true, coordinates, coordinateOfId);
    int latentCount = coordinates.size();
    number(false, coordinates, coordinateOfId);
    int[] outputs = declared.values().stream().flatMapToInt(d -> Arrays.stream(d.nodes)).toArray();

    requireAllUsed(unmentioned(coordinateOfId), coordinates);
    Program program = Program.of(scope.graph, coordinateOfId, latentCount, outputs);
    requireAllUsed(program.unusedCoordinates(), coordinates);
    var start = new Start(scope.graph, declared, starts, coordinateOfId);
    start.checkDefaults();
    return new Model(program, coordinates, latentCount, scope.columns, start);
  }

  private int claim(Shape shape) {
    scope.requireOpen();
    if (!NAME.matcher(shape.name()).matches()) {
      throw Checks.bad(
          "\"%s\" cannot be a name: use a letter, then letters, digits and _, with no __ at the"
              + " end",
          shape.name());
    }
    if (declared.containsKey(shape.name())) {
      throw Checks.bad("the name %s is declared twice", shape.name());
    }
    return scope.columns.append(shape.size(), shape::element);
  }

  private void number(boolean latent, Names coordinates, int[] coordinateOfId) {
    for (Declared variable : declared.values()) {
      Transform transform = variable.transform;
      if (transform != null && variable.latent == latent) {
        Shape shape = variable.shape;
        int count = transform.freeCount();
        int first = coordinates.append(count, k -> shape.element(transform.elementOf(k)));
        IntStream.range(0, count).forEach(k -> coordinateOfId[variable.firstId + k] = first + k);
      }
    }
  }

  /** Returns the coordinates that only a Jacobian mentions, which the compiler takes for used. */
  private int[] unmentioned(int[] coordinateOfId) {
    var reached = new BitSet();
    Arrays.stream(scope.graph.under(statedTerms.build().toArray())).forEach(reached::set);
    IntStream.Builder unused = IntStream.builder();
    for (Declared variable : declared.values()) {
      if (variable.transform != null) {
        int count = variable.transform.freeCount();
        int[] ids =
            IntStream.range(variable.firstId, variable.firstId + count)
                .filter(id -> !reached.get(scope.graph.variable(id)))
                .toArray();
        if (ids.length == count || !variable.transform.isCompact()) {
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
