package dev.curvet.stan.eval;

import dev.curvet.stan.library.Domain;
import dev.curvet.stan.syntax.Declared;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A declared variable, with its sizes and constraints ready to run. */
public final class Slot {
  /** A declared type: arrays around either the parts of a tuple or a leaf. */
  private static final class Node {
    final List<Code> arraySizes = new ArrayList<>();
    final List<Node> parts = new ArrayList<>();
    Declared.@Nullable Sized leaf;
    Code[] sizes = {};
    final @Nullable Code[] bounds = new Code[4];
  }

  private static final int[] NONE = {};
  private static final Atom UNSET_INT = Atom.of(Integer.MIN_VALUE);

  private final Stmt.Declaration declaration;
  private final Node root;

  Slot(Expressions expressions, Stmt.Declaration declaration) {
    this.declaration = declaration;
    this.root = compile(expressions, declaration.declared());
  }

  public Stmt.Declaration declaration() {
    return declaration;
  }

  /** Returns the variable before any assignment. */
  public Value blank(Machine machine) {
    return blank(machine, root, NONE);
  }

  /** Returns a value that is made from each leaf's domain: there is one, unless this has tuples. */
  public Value build(Machine machine, Function<Domain, Value> leaf) {
    return build(machine, root, declaration.name(), NONE, leaf);
  }

  /** Checks the variable's value against its constraints. */
  public void check(Machine machine) {
    List<Value> leaves = Tuple.leaves(machine.frame[declaration.slot()]);
    int[] next = {0};
    build(
        machine,
        domain -> {
          Value value = leaves.get(next[0]++);
          domain.check(value, machine);
          return value;
        });
  }

  private static Node compile(Expressions expressions, Declared declared) {
    var node = new Node();
    while (declared instanceof Declared.SizedArray array) {
      node.arraySizes.add(expressions.compile(array.size()));
      declared = array.element();
    }
    if (declared instanceof Declared.Sized sized) {
      node.leaf = sized;
      node.sizes = expressions.compile(sized.sizes());
      Declared.Bounds b = sized.bounds();
      @Nullable Expr[] bounds = {b.lower(), b.upper(), b.offset(), b.multiplier()};
      for (int k = 0; k < bounds.length; k++) {
        Expr bound = bounds[k];
        node.bounds[k] = bound == null ? null : expressions.compile(bound);
      }
    } else {
      for (Declared part : ((Declared.SizedTuple) declared).parts()) {
        node.parts.add(compile(expressions, part));
      }
    }
    return node;
  }

  private static Value blank(Machine machine, Node node, int[] outer) {
    int[] array = extend(machine, outer, node.arraySizes);
    if (node.leaf == null) {
      return Tuple.generate(node.parts.size(), k -> blank(machine, node.parts.get(k), array));
    }
    refuseComplex(node.leaf);
    Atom unset = node.leaf.type() == Type.Basic.INT ? UNSET_INT : Atom.NAN;
    return array.length + node.sizes.length == 0
        ? unset
        : Container.filled(unset.number(), extend(machine, array, List.of(node.sizes)));
  }

  private static Value build(
      Machine machine, Node node, String name, int[] outer, Function<Domain, Value> leaf) {
    int[] array = extend(machine, outer, node.arraySizes);
    if (node.leaf == null) {
      return Tuple.generate(
          node.parts.size(),
          k -> build(machine, node.parts.get(k), name + "." + (k + 1), array, leaf));
    }
    refuseComplex(node.leaf);
    @Nullable Value[] bounds = new Value[4];
    for (int k = 0; k < bounds.length; k++) {
      Code bound = node.bounds[k];
      bounds[k] = bound == null ? null : bound.run(machine);
    }
    int[] dims = extend(machine, array, List.of(node.sizes));
    return leaf.apply(
        new Domain(name, node.leaf, dims, bounds[0], bounds[1], bounds[2], bounds[3]));
  }

  private static int[] extend(Machine machine, int[] outer, List<Code> sizes) {
    if (sizes.isEmpty()) {
      return outer;
    }
    int[] inner = new int[sizes.size()];
    for (int d = 0; d < inner.length; d++) {
      inner[d] = sizes.get(d).run(machine).integer();
    }
    return Container.join(outer, inner);
  }

  private static void refuseComplex(Declared.Sized leaf) {
    if (Expressions.isComplex(leaf.type())) {
      throw Fault.unsupported("complex numbers");
    }
  }
}
