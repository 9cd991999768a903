package dev.curvet.fallback;

import java.util.Arrays;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff (1996), with constraints.
 *
 * <p>Each step eliminates a variable p of least degree. Its neighbours Lp, the front, become a new
 * element. For each i in the front, with neighbours Ai and elements Ei, the degree is then at most
 *
 * <pre>|Ai \ Lp| + |Lp \ i| + the sum over e in Ei of |Le \ Lp|</pre>
 *
 * which costs no more to compute than reading i's list. All sizes count original variables.
 */
final class MinimumDegree {
  private final QuotientGraph graph;
  private final Stages stages;
  private final Supervariables supervariables;
  private final DegreeQueue queue;
  private final boolean[] dense;

  /** For a variable, a bound on its degree. For an element e, |Le|, or 0 once it is absorbed. */
  private final int[] degree;

  /** A variable's weight, or 0 while it is in the front, so that a sum over Ai gives |Ai \ Lp|. */
  private final int[] weightOutside;

  /** |Le \ Lp|, valid for an element e where {@code measuredFor[e]} is the pivot. */
  private final int[] sizeOutside;

  private final int[] measuredFor;

  private final int[] order;
  private int ordered;
  private int remaining;
  private int stage;
  private int frontSize;

  MinimumDegree(int n, int[] pointers, int[] indices, Stages stages) {
    this.stages = stages;
    graph = new QuotientGraph(n, pointers, indices);
    supervariables = new Supervariables(graph, stages.stageOf);
    queue = new DegreeQueue(n);
    dense = new boolean[n];
    degree = graph.length.clone();
    sizeOutside = new int[n];
    measuredFor = new int[n];
    Arrays.fill(measuredFor, -1);
    order = new int[n];
    remaining = n;
    setDenseRowsAside(pointers, indices);
    weightOutside = graph.weight.clone();
  }

  int[] order() {
    for (stage = 0; stage < stages.count(); stage++) {
      int from = stages.bounds[stage];
      int to = stages.bounds[stage + 1];
      for (int k = from; k < to; k++) {
        int i = stages.variables[k];
        if (graph.weight[i] > 0) {
          queue.add(i, degree[i]);
        }
      }
      while (!queue.isEmpty()) {
        eliminate(queue.removeLowest());
      }
      for (int k = from; ordered < to; k++) {
        if (dense[stages.variables[k]]) {
          order[ordered++] = stages.variables[k];
        }
      }
    }
    return order;
  }

  /** A dense row would be read at nearly every step, and would come last in its stage anyway. */
  private void setDenseRowsAside(int[] pointers, int[] indices) {
    double limit = Math.max(16, 10 * Math.sqrt(order.length));
    for (int i = 0; i < order.length; i++) {
      if (graph.length[i] > limit) {
        dense[i] = true;
        graph.weight[i] = 0;
        graph.release(i);
        remaining--;
        for (int p = pointers[i]; p < pointers[i + 1]; p++) {
          degree[indices[p]]--;
        }
      }
    }
  }

  private void eliminate(int pivot) {
    emit(pivot);
    gatherFront(pivot);
    int from = graph.start[pivot];
    int to = from + graph.length[pivot];
    int[] pool = graph.pool;
    for (int p = from; p < to; p++) {
      measureElementsOf(pool[p], pivot);
    }
    for (int p = from; p < to; p++) {
      prune(pool[p], pivot);
    }
    if (to - from > 1) {
      supervariables.mergeTwins(from, to);
    }
    requeueFront(pivot, from, to);
  }

  /** With one stage, this reads no array, which saves a cache miss for each visit to a variable. */
  private boolean isInStage(int variable) {
    return stages.count() == 1 || stages.stageOf[variable] == stage;
  }

  private void emit(int variable) {
    ordered = supervariables.appendMembers(variable, order, ordered);
    remaining -= graph.weight[variable];
    graph.weight[variable] = 0;
    weightOutside[variable] = 0;
  }

  /** Lp = Ap and every Le for e in Ep. The new element absorbs those of Ep. */
  private void gatherFront(int pivot) {
    int elements = graph.elementCount[pivot];
    if (elements > 0) {
      graph.reserve(degree[pivot]);
    }
    int list = graph.start[pivot];
    // With no elements the front is part of the pivot's own list, and can overwrite it.
    int front = elements > 0 ? graph.free : list;
    int end = front;
    frontSize = 0;
    for (int p = list + elements - 1; p >= list; p--) {
      int element = graph.pool[p];
      end = addToFront(graph.start[element], graph.length[element], end);
      absorb(element);
    }
    end = addToFront(list + elements, graph.length[pivot] - elements, end);
    graph.start[pivot] = front;
    graph.length[pivot] = end - front;
    if (elements > 0) {
      graph.free = end;
    }
  }

  private int addToFront(int from, int count, int end) {
    int[] pool = graph.pool;
    for (int p = from; p < from + count; p++) {
      int i = pool[p];
      if (weightOutside[i] > 0) {
        frontSize += weightOutside[i];
        weightOutside[i] = 0;
        pool[end++] = i;
        if (isInStage(i)) {
          queue.remove(i, degree[i]);
        }
      }
    }
    return end;
  }

  private void absorb(int element) {
    degree[element] = 0;
    graph.release(element);
  }

  /** Takes i's weight off each of its elements. Over the whole front, that leaves |Le \ Lp|. */
  private void measureElementsOf(int i, int pivot) {
    int[] pool = graph.pool;
    int weight = graph.weight[i];
    int end = graph.start[i] + graph.elementCount[i];
    for (int p = graph.start[i]; p < end; p++) {
      int element = pool[p];
      int size = measuredFor[element] == pivot ? sizeOutside[element] : degree[element];
      measuredFor[element] = pivot;
      sizeOutside[element] = size - weight;
    }
  }

  /** Replaces all that the new element covers in i's list by it, and bounds the degree outside. */
  private void prune(int i, int pivot) {
    int[] pool = graph.pool;
    int list = graph.start[i];
    int firstNeighbour = list + graph.elementCount[i];
    int end = list + graph.length[i];
    int kept = list;
    long outside = 0;
    int hash = 0;
    for (int p = list; p < firstNeighbour; p++) {
      int element = pool[p];
      int size = sizeOutside[element];
      if (size > 0) {
        outside += size;
        hash += element;
        pool[kept++] = element;
      } else if (size == 0) {
        absorb(element); // It lies within the front, though the pivot was not in it.
      }
    }
    int newest = kept;
    for (int p = firstNeighbour; p < end; p++) {
      int neighbour = pool[p];
      int weight = weightOutside[neighbour];
      if (weight > 0) {
        outside += weight;
        hash += neighbour;
        pool[kept++] = neighbour;
      }
    }
    if (outside == 0 && isInStage(i)) {
      // All of i's neighbours are in the front, so eliminating it now adds no fill.
      frontSize -= graph.weight[i];
      emit(i);
      graph.release(i);
      return;
    }
    // There is room: i reached the front through an entry that has just been dropped.
    pool[kept] = pool[newest];
    pool[newest] = pivot;
    graph.elementCount[i] = newest - list + 1;
    graph.length[i] = kept - list + 1;
    degree[i] = (int) Math.min(degree[i], outside);
    supervariables.setHash(i, hash);
  }

  /** Adds |Lp \ i| to the degrees, and drops merged and eliminated variables from the front. */
  private void requeueFront(int pivot, int from, int to) {
    int[] pool = graph.pool;
    int kept = from;
    for (int p = from; p < to; p++) {
      int i = pool[p];
      int weight = graph.weight[i];
      if (weight > 0) {
        pool[kept++] = i;
        weightOutside[i] = weight;
        degree[i] = Math.min(degree[i], remaining - frontSize) + frontSize - weight;
        if (isInStage(i)) {
          queue.add(i, degree[i]);
        }
      }
    }
    graph.length[pivot] = kept - from;
    degree[pivot] = frontSize;
  }
}
