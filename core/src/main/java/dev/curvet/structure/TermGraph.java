package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import dev.curvet.compile.grouping.Pieces;

/** A log density as a weighted sum of nodes, with the coordinate of each variable. */
final class TermGraph {
  final Graph graph;

  /** The summands, none of them a sum itself. */
  final int[] roots;

  final double[] weights;

  /** The roots and all that they depend on, ascending. */
  final int[] nodes;

  /** More than any of the nodes. */
  final int size;

  final int[] coordinateOfId;

  TermGraph(Graph graph, int[] coordinateOfId) {
    this.graph = graph;
    this.coordinateOfId = coordinateOfId;
    var pieces = new Pieces(graph);
    roots = pieces.roots;
    weights = pieces.weights;
    nodes = graph.under(roots);
    size = nodes.length == 0 ? 0 : nodes[nodes.length - 1] + 1;
  }

  int dimension() {
    return coordinateOfId.length;
  }

  /** Returns the coordinate of a variable's node, and -1 for any other node. */
  int coordinate(int node) {
    return graph.op(node) == Op.VARIABLE ? coordinateOfId[graph.variableId(node)] : -1;
  }

  boolean is(int node, double constant) {
    return graph.isConstant(node) && graph.value(node) == constant;
  }
}
