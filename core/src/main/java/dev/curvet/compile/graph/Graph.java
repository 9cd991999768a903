package dev.curvet.compile.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The expressions of a model. A node is an int, greater than those of its operands.
 *
 * <p>Equal expressions are one node (dot products apart), and an operation on constants alone is
 * folded. Nothing else is simplified here: a datum that happens to be 0 or 1 must leave its term
 * with the same shape as its neighbours. One thread builds a graph; after that any may read it.
 */
public final class Graph {
  // A constant keeps its bits in first and second. WHERE, DOT, BLOCK and formulas keep an index
  // into lists in first. In second, DOT keeps an index into coefficients, BLOCK one into blocks,
  // and RESULT the
  // number of its output.
  private byte[] ops = new byte[64];
  private int[] first = new int[64];
  private int[] second = new int[64];
  private int size;

  /** Open addressing over node + 1. */
  private int[] table = new int[0];

  private final List<int[]> lists = new ArrayList<>();
  private final Map<Ints, Integer> listIds = new HashMap<>();
  private final List<double[]> coefficients = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Block, Integer> blockIds = new HashMap<>();
  private final BitSet pivots = new BitSet();
  private final Ints terms = new Ints();

  /** Returns the node of a number. */
  public int constant(double value) {
    long bits = Double.doubleToLongBits(value);
    return intern(Op.CONSTANT, (int) (bits >>> 32), (int) bits);
  }

  /** Returns the node of a variable; ids count from 0. */
  public int variable(int id) {
    if (id < 0) {
      throw new IllegalArgumentException("a variable's id is negative: " + id);
    }
    return intern(Op.VARIABLE, id, 0);
  }

  /** Returns the node of {@code op(a)}. */
  public int unary(Op op, int a) {
    if (op.arity != 1) {
      throw new IllegalArgumentException(op + " is not a unary operation");
    }
    return isConstant(a) ? constant(op.apply(value(a))) : intern(op, a, 0);
  }

  /** Returns the node of {@code op(a, b)}. */
  public int binary(Op op, int a, int b) {
    if (op.arity != 2 || op.isFormula()) {
      throw new IllegalArgumentException(op + " is not a binary operation");
    }
    return isConstant(checked(a)) && isConstant(b)
        ? constant(op.apply(value(a), value(b)))
        : intern(op, a, checked(b));
  }

  /** Returns the node of a formula. */
  public int formula(Op op, int... operands) {
    if (!op.isFormula() || operands.length != op.arity) {
      throw new IllegalArgumentException(op + " is no formula in " + operands.length + " operands");
    }
    return Arrays.stream(operands).allMatch(this::isConstant)
        ? constant(op.partial(k -> value(operands[k]), 0))
        : intern(op, list(operands), 0);
  }

  /** Returns {@code a < b ? ifLess : otherwise}. The branch not taken may be NaN. */
  public int where(int a, int b, int ifLess, int otherwise) {
    if (isConstant(a) && isConstant(b)) {
      return checked(value(a) < value(b) ? ifLess : otherwise);
    }
    return intern(Op.WHERE, list(new int[] {a, b, ifLess, otherwise}), 0);
  }

  /** Returns the sum of any number of nodes. */
  public int sum(int[] nodes) {
    double[] ones = new double[nodes.length];
    Arrays.fill(ones, 1);
    return dot(ones, nodes);
  }

  /** Returns the sum of {@code weights[k] * nodes[k]}. Both arrays are copied. */
  public int dot(double[] weights, int[] nodes) {
    if (weights.length != nodes.length) {
      throw new IllegalArgumentException(
          "a dot product has " + weights.length + " weights and " + nodes.length + " values");
    }
    double total = 0;
    for (int k = 0; k < nodes.length; k++) {
      if (!isConstant(nodes[k])) {
        coefficients.add(weights.clone());
        return intern(Op.DOT, list(nodes), coefficients.size() - 1);
      }
      total += weights[k] * value(nodes[k]);
    }
    return constant(total);
  }

  /**
   * Returns the nodes of a block's outputs. On constants it is computed at once.
   *
   * @throws IllegalArgumentException if the inputs are constants for which it has no result
   */
  public int[] apply(Block block, int[] inputs) {
    if (inputs.length != block.inputCount()) {
      throw new IllegalArgumentException(inputs.length + " inputs do not fit " + block);
    }
    if (inputs.length > 0 && Arrays.stream(inputs).allMatch(this::isConstant)) {
      double[] values = block.at(Arrays.stream(inputs).mapToDouble(this::value).toArray());
      return Arrays.stream(values).mapToInt(this::constant).toArray();
    }
    int node = blockNode(block, inputs);
    int[] results = new int[block.outputCount()];
    Arrays.setAll(results, k -> intern(Op.RESULT, node, k));
    return results;
  }

  /** Notes that a matrix is not positive definite wherever this node is not positive. */
  public void markPivot(int node) {
    pivots.set(checked(node));
  }

  /** Returns the node that does to these operands what a node of another graph does to its own. */
  public int copy(Graph from, int node, int[] operands) {
    Op op = from.op(node);
    int copy =
        switch (op) {
          case CONSTANT -> constant(from.value(node));
          case VARIABLE -> variable(from.variableId(node));
          case WHERE -> where(operands[0], operands[1], operands[2], operands[3]);
          case DOT -> dot(from.coefficients.get(from.second[node]), operands);
          case BLOCK -> blockNode(from.block(node), operands);
          case RESULT -> intern(op, checked(operands[0]), from.resultIndex(node));
          default ->
              op.isFormula()
                  ? formula(op, operands)
                  : op.arity == 1 ? unary(op, operands[0]) : binary(op, operands[0], operands[1]);
        };
    if (from.isPivot(node)) {
      markPivot(copy);
    }
    return copy;
  }

  /** Returns whether a node depends on no variable. */
  public boolean isConstant(int node) {
    return ops[checked(node)] == Op.CONSTANT.code();
  }

  /** Returns the value of a constant node. */
  public double value(int node) {
    if (!isConstant(node)) {
      throw new IllegalArgumentException("node " + node + " is not a constant");
    }
    return Double.longBitsToDouble((long) first[node] << 32 | (second[node] & 0xffffffffL));
  }

  /** Adds a node to the log density. Terms are numbered from 0 in the order of these calls. */
  public void addTerm(int node) {
    terms.add(checked(node));
  }

  /** Returns the number of terms added so far. */
  public int termCount() {
    return terms.size();
  }

  /** Returns the values of some nodes. The cost is that of the expressions under them. */
  public double[] evaluate(int[] nodes, double[] valueOfVariable) {
    return Interpreter.evaluate(this, nodes, valueOfVariable);
  }

  /** Returns the given nodes and all that they depend on, in ascending order. */
  public int[] under(int[] roots) {
    var seen = new BitSet();
    for (int root : roots) {
      seen.set(checked(root));
    }
    for (int node = seen.length() - 1; node >= 0; node = seen.previousSetBit(node - 1)) {
      for (int k = operandCount(node) - 1; k >= 0; k--) {
        seen.set(operand(node, k));
      }
    }
    return seen.stream().toArray();
  }

  public int size() {
    return size;
  }

  public int term(int index) {
    return terms.get(index);
  }

  public Op op(int node) {
    return Op.of(ops[node]);
  }

  public int variableId(int node) {
    return first[node];
  }

  public Block block(int node) {
    return blocks.get(second[node]);
  }

  /** Returns which of its block's outputs a result is. */
  public int resultIndex(int node) {
    return second[node];
  }

  public boolean isPivot(int node) {
    return pivots.get(node);
  }

  public int operandCount(int node) {
    Op op = op(node);
    return switch (op) {
      case WHERE, DOT, BLOCK -> lists.get(first[node]).length;
      case RESULT -> 1;
      default -> op.arity;
    };
  }

  public int operand(int node, int k) {
    if (op(node).isFormula() || (op(node).arity == 0 && op(node) != Op.RESULT)) {
      return lists.get(first[node])[k];
    }
    return k == 0 ? first[node] : second[node];
  }

  /** Returns whether a node is the sum of its operands, each times its {@link #slope}. */
  public boolean isLinear(int node) {
    return switch (op(node)) {
      case ADD, SUB, NEG, DOT -> true;
      case MUL -> isFiniteConstant(first[node]) || isFiniteConstant(second[node]);
      case DIV -> isConstant(second[node]) && Double.isFinite(1 / value(second[node]));
      default -> false;
    };
  }

  /** Returns the weight of an operand of a linear node: 0 for the constant that scales it. */
  public double slope(int node, int k) {
    return switch (op(node)) {
      case ADD -> 1;
      case SUB -> k == 0 ? 1 : -1;
      case NEG -> -1;
      case DOT -> coefficients.get(second[node])[k];
      case MUL -> isConstant(operand(node, k)) ? 0 : value(operand(node, 1 - k));
      case DIV -> k == 0 ? 1 / value(second[node]) : 0;
      default -> throw new IllegalArgumentException("node " + node + " is not linear");
    };
  }

  /** Frees the memory that only building needs. Building may go on afterwards. */
  public void trim() {
    // A graph is compiled once for each split, while other threads may be reading it.
    if (table.length > 0) {
      table = new int[0];
      resize(size);
    }
  }

  private boolean isFiniteConstant(int node) {
    return isConstant(node) && Double.isFinite(value(node));
  }

  private int checked(int node) {
    if (node < 0 || node >= size) {
      throw new IllegalArgumentException("node " + node + " is not in this graph");
    }
    return node;
  }

  private int blockNode(Block block, int[] inputs) {
    if (blockIds.putIfAbsent(block, blocks.size()) == null) {
      blocks.add(block);
    }
    return intern(Op.BLOCK, list(inputs), Objects.requireNonNull(blockIds.get(block)));
  }

  private int list(int[] nodes) {
    Integer known = listIds.get(new Ints(nodes));
    if (known != null) {
      return known;
    }
    int[] copy = nodes.clone();
    for (int node : copy) {
      checked(node);
    }
    listIds.put(new Ints(copy), lists.size());
    lists.add(copy);
    return lists.size() - 1;
  }

  private int intern(Op op, int a, int b) {
    if (3L * size >= 2L * table.length) {
      table = new int[Integer.highestOneBit(size + 32) * 4];
      for (int node = 0; node < size; node++) {
        table[find(ops[node], first[node], second[node])] = node + 1;
      }
    }
    int place = find(op.code(), a, b);
    if (table[place] == 0) {
      if (size == ops.length) {
        resize(size + size / 2 + 64);
      }
      ops[size] = (byte) op.code();
      first[size] = a;
      second[size] = b;
      table[place] = ++size;
    }
    return table[place] - 1;
  }

  private int find(int op, int a, int b) {
    long hash = ((a * 0x9E3779B97F4A7C15L + b) * 0xBF58476D1CE4E5B9L + op) * 0x94D049BB133111EBL;
    int mask = table.length - 1;
    for (int place = (int) (hash >>> 33) & mask; ; place = (place + 1) & mask) {
      int node = table[place] - 1;
      if (node < 0 || (first[node] == a && second[node] == b && ops[node] == op)) {
        return place;
      }
    }
  }

  private void resize(int capacity) {
    ops = Arrays.copyOf(ops, capacity);
    first = Arrays.copyOf(first, capacity);
    second = Arrays.copyOf(second, capacity);
  }
}
