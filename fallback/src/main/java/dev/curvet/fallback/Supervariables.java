package dev.curvet.fallback;

import java.util.Arrays;

/** Finds variables with the same neighbours, and merges them so that they are handled as one. */
final class Supervariables {
  private static final int NONE = -1;

  private final QuotientGraph graph;
  private final int[] stageOf;

  /** The members of each supervariable form a ring. */
  private final int[] nextMember;

  private final int[] hashOf;
  private final int[] bucketHead;
  private final int[] nextInBucket;
  private final boolean[] marked;

  Supervariables(QuotientGraph graph, int[] stageOf) {
    int n = stageOf.length;
    this.graph = graph;
    this.stageOf = stageOf;
    nextMember = new int[n];
    for (int i = 0; i < n; i++) {
      nextMember[i] = i;
    }
    hashOf = new int[n];
    bucketHead = new int[Integer.highestOneBit(Math.max(n, 1))];
    Arrays.fill(bucketHead, NONE);
    nextInBucket = new int[n];
    marked = new boolean[n];
  }

  /** Records a hash of a variable's list that does not depend on the list's order. */
  void setHash(int variable, int hash) {
    hashOf[variable] = hash + 0x9E3779B9 * stageOf[variable];
  }

  /** Merges the twins among {@code pool[from..to)}, whose lists and hashes are up to date. */
  void mergeTwins(int from, int to) {
    int[] pool = graph.pool;
    // A table no larger than the front needs stays in the cache.
    int mask = (int) Math.min(bucketHead.length, 4L * Integer.highestOneBit(to - from)) - 1;
    for (int p = to - 1; p >= from; p--) {
      int i = pool[p];
      if (graph.weight[i] == 0) {
        continue;
      }
      int bucket = hashOf[i] & mask;
      int twin = bucketHead[bucket];
      while (twin != NONE && !(hashOf[twin] == hashOf[i] && areTwins(twin, i))) {
        twin = nextInBucket[twin];
      }
      if (twin == NONE) {
        nextInBucket[i] = bucketHead[bucket];
        bucketHead[bucket] = i;
      } else {
        merge(twin, i);
      }
    }
    Arrays.fill(bucketHead, 0, mask + 1, NONE);
  }

  /** Writes a supervariable's members at {@code order[at]}, and returns the place after them. */
  int appendMembers(int variable, int[] order, int at) {
    int member = variable;
    do {
      order[at++] = member;
      member = nextMember[member];
    } while (member != variable);
    return at;
  }

  private boolean areTwins(int i, int j) {
    int length = graph.length[i];
    if (graph.length[j] != length || stageOf[i] != stageOf[j]) {
      return false;
    }
    int[] pool = graph.pool;
    int ofI = graph.start[i];
    int ofJ = graph.start[j];
    for (int k = 0; k < length; k++) {
      marked[pool[ofI + k]] = true;
    }
    int shared = 0;
    while (shared < length && marked[pool[ofJ + shared]]) {
      shared++;
    }
    for (int k = 0; k < length; k++) {
      marked[pool[ofI + k]] = false;
    }
    return shared == length;
  }

  private void merge(int kept, int merged) {
    graph.weight[kept] += graph.weight[merged];
    graph.weight[merged] = 0;
    graph.release(merged);
    int afterKept = nextMember[kept];
    nextMember[kept] = nextMember[merged];
    nextMember[merged] = afterKept;
  }
}
