/* Loads a built library, checks its answers on grids, and prints a hash of each, so that two
 * platforms can be compared without a JVM for both: check LIBRARY */
#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define SIDE 12
#define N (SIDE * SIDE * SIDE)

/* CXSparse's cs_di. */
typedef struct {
  int capacity, rows, columns;
  int *pointers, *indices;
  double *values;
  int triplets;
} matrix;

static int *(*amd)(int, const matrix *);
static int *(*etree)(const matrix *, int);
static int *(*postorder)(const int *, int);
static int *(*counts)(const matrix *, const int *, const int *, int);
static void *(*release)(void *);
static int (*camd)(int, const int *, const int *, int *, double *, double *, const int *);
static int (*dissect)(int, const int *, const int *, int *);

/* Stands in for glibc's malloc, so that one chosen call can fail. */
extern void *__libc_malloc(size_t);
static long calls_before_failure = -1;

void *malloc(size_t size) {
  return calls_before_failure >= 0 && calls_before_failure-- == 0 ? NULL : __libc_malloc(size);
}

static void require(int condition, const char *what) {
  if (!condition) {
    fprintf(stderr, "check failed: %s\n", what);
    exit(1);
  }
}

static void *function(void *library, const char *name) {
  void *address = dlsym(library, name);
  require(address != NULL, name);
  return address;
}

/* The cubic grid, with point order[k] numbered k. It lives until the next call. */
static matrix grid(const int *order) {
  static int pointers[N + 1], indices[6 * N], place[N];
  for (int k = 0; k < N; k++) place[k] = -1;
  for (int k = 0; k < N; k++) {
    require(order[k] >= 0 && order[k] < N && place[order[k]] < 0, "an order is a permutation");
    place[order[k]] = k;
  }
  int entries = 0;
  for (int k = 0; k < N; k++) {
    for (int stride = 1; stride < N; stride *= SIDE) {
      int coordinate = order[k] / stride % SIDE;
      if (coordinate > 0) indices[entries++] = place[order[k] - stride];
      if (coordinate < SIDE - 1) indices[entries++] = place[order[k] + stride];
    }
    pointers[k + 1] = entries;
  }
  return (matrix){entries, N, N, pointers, indices, NULL, -1};
}

/* Prints and returns the number of entries of L under an order. */
static long report(const char *name, const int *order) {
  matrix graph = grid(order);
  int *parent = etree(&graph, 0);
  int *post = postorder(parent, N);
  int *count = counts(&graph, parent, post, 0);
  require(count != NULL, "the counts exist");
  long entries = 0;
  unsigned hash = 0;
  for (int k = 0; k < N; k++) {
    entries += count[k];
    hash = (((hash * 31 + order[k]) * 31 + parent[k]) * 31 + post[k]) * 31 + count[k];
  }
  printf("%-8s %7ld entries, hash %08x\n", name, entries, hash);
  release(parent);
  release(post);
  release(count);
  return entries;
}

static void ignore(int number, siginfo_t *info, void *context) {}

int main(int argc, char **argv) {
  require(argc == 2, "usage: check LIBRARY");
  void *library = dlopen(argv[1], RTLD_NOW);
  require(library != NULL, dlerror());
  amd = function(library, "cs_di_amd");
  etree = function(library, "cs_di_etree");
  postorder = function(library, "cs_di_post");
  counts = function(library, "cs_di_counts");
  release = function(library, "cs_di_free");
  camd = function(library, "camd_order");
  dissect = function(library, "curvet_nested_dissection");

  /* In the natural order, each row of L is full from its first neighbour to the diagonal. */
  static int natural[N], order[N], set[N];
  long envelope = 0;
  for (int k = 0; k < N; k++) {
    natural[k] = k;
    set[k] = k % 100 == 0;
    envelope += 1 + (k >= SIDE * SIDE ? SIDE * SIDE : k >= SIDE ? SIDE : k >= 1);
  }
  require(report("natural", natural) == envelope, "the natural order fills the envelope");

  matrix graph = grid(natural);
  int *by_degree = amd(1, &graph);
  require(by_degree != NULL && report("amd", by_degree) < envelope / 2, "AMD halves the fill");
  release(by_degree);

  graph = grid(natural);
  require(camd(N, graph.pointers, graph.indices, order, NULL, NULL, set) >= 0, "CAMD succeeds");
  require(report("camd", order) < envelope / 2, "CAMD halves the fill");
  for (int k = 1; k < N; k++) require(set[order[k - 1]] <= set[order[k]], "CAMD obeys its sets");

  /* A JVM's handler looks like this, and METIS as shipped would put it back without SA_SIGINFO. */
  struct sigaction action = {.sa_sigaction = ignore, .sa_flags = SA_SIGINFO};
  sigaction(SIGTERM, &action, NULL);
  graph = grid(natural);
  require(dissect(N, graph.pointers, graph.indices, order) == 0, "nested dissection succeeds");
  require(report("nested", order) < envelope / 2, "nested dissection halves the fill");
  sigaction(SIGTERM, NULL, &action);
  require(action.sa_flags & SA_SIGINFO, "METIS leaves the signal handlers alone");

  graph = grid(natural);
  FILE *messages = stderr, *silence = fopen("/dev/null", "w");
  for (long calls = 0; calls < 400; calls += 1 + calls / 4) {
    stderr = silence;
    calls_before_failure = calls;
    int status = dissect(N, graph.pointers, graph.indices, order);
    stderr = messages;
    require(status != 0, "a failed allocation is reported");
  }
  require(dissect(N, graph.pointers, graph.indices, order) == 0, "a later call succeeds");
  report("again", order);
  return 0;
}
