package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.List;

/**
 * Which candidates multiply which. That is where funnels come from, and what keeps two from being
 * latents together. A set of candidates is a mask, with bit i for the i-th.
 */
final class Products {
  /** A term with fewer variables than this may be the prior of one of them. */
  private static final int FEW = 8;

  private final List<Candidate> candidates;
  private final long[] partners;
  private final long[] scaled;
  private final int[] scaledParts;
  private long opaque;

  // By node: the candidates that it depends on, those in which it is no polynomial, and how many
  // times it mentions a variable.
  private final long[] reads;
  private final long[] bends;
  private final int[] mentions;

  Products(TermGraph terms, List<Candidate> candidates) {
    this.candidates = candidates;
    partners = new long[candidates.size()];
    scaled = new long[candidates.size()];
    scaledParts = new int[candidates.size()];
    reads = new long[terms.size];
    bends = new long[terms.size];
    mentions = new int[terms.size];
    byte[] owner = new byte[terms.dimension()];
    for (int c = 0; c < candidates.size(); c++) {
      for (int coordinate : candidates.get(c).coordinates()) {
        owner[coordinate] = (byte) c;
      }
    }
    for (int node : terms.nodes) {
      int coordinate = terms.coordinate(node);
      if (coordinate >= 0) {
        reads[node] = 1L << owner[coordinate];
        mentions[node] = 1;
      } else {
        visit(terms, node);
      }
    }
  }

  /** Returns the candidates that meet this one in a product, a square apart. */
  long partners(int candidate) {
    return partners[candidate];
  }

  /** Returns whether a node depends on one of a set of candidates. */
  boolean reads(int node, long set) {
    return (reads[node] & set) != 0;
  }

  /** Returns whether a candidate reaches an operation that has no second derivative. */
  boolean isOpaque(int candidate) {
    return (opaque >>> candidate & 1) != 0;
  }

  /** Returns whether a function of one candidate is a factor of a polynomial in another. */
  boolean scales(int candidate, int other) {
    return (scaled[candidate] >>> other & 1) != 0;
  }

  /** Returns how many functions of a small part of a candidate have another one as a factor. */
  int scaledParts(int candidate) {
    return scaledParts[candidate];
  }

  private void visit(TermGraph terms, int node) {
    Graph graph = terms.graph;
    long count = 0;
    for (int k = 0, operands = graph.operandCount(node), last = -1; k < operands; k++) {
      int operand = graph.operand(node, k);
      reads[node] |= reads[operand];
      bends[node] |= bends[operand];
      count += operand == last ? 0 : mentions[operand];
      last = operand;
    }
    mentions[node] = (int) Math.min(count, Integer.MAX_VALUE);
    if (reads[node] == 0 || graph.isLinear(node)) {
      return;
    }
    Op op = graph.op(node);
    if (op == Op.MUL || op == Op.DIV) {
      int a = graph.operand(node, 0);
      int b = graph.operand(node, 1);
      long divisors = op == Op.DIV ? reads[b] : 0;
      bends[node] |= divisors;
      if (a != b) {
        note(a, bends[a], b, bends[b] | divisors);
        note(b, bends[b] | divisors, a, bends[a]);
      }
    } else if (op != Op.POW || !terms.is(graph.operand(node, 1), 2)) {
      bends[node] = reads[node];
      opaque |= op == Op.BLOCK ? reads[node] : 0;
    }
  }

  private void note(int part, long partBends, int factor, long factorBends) {
    for (long rest = reads[part]; rest != 0; rest &= rest - 1) {
      int c = Long.numberOfTrailingZeros(rest);
      long self = 1L << c;
      boolean apart = (reads[factor] & self) == 0;
      partners[c] |= apart ? reads[factor] : (reads[factor] & ~reads[part]) | self;
      if (apart && (partBends & self) != 0) {
        scaled[c] |= reads[factor] & ~factorBends & ~reads[part];
      }
      int size = candidates.get(c).size();
      // A predictor whose design has some zeros is still no small part of its coefficients.
      boolean small = mentions[part] < Math.max(Math.clamp(size, 2, FEW), size / 2);
      if (small && (reads[factor] & ~self) != 0) {
        scaledParts[c]++;
      }
    }
  }
}
