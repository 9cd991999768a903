#include "curvet.h"

#include <signal.h>
#include <stddef.h>

#include "cholmod.h"

/* METIS reports errors by raising SIGABRT or SIGTERM, and installs handlers for both while it runs.
 * In a JVM, a real SIGTERM would then jump into another thread's stack. The build renames METIS's
 * signal() and raise() to the two functions below, which leave the process's handlers alone. */
typedef void (*signal_handler)(int);

static signal_handler on_no_memory;
static signal_handler on_error;
static int metis_status;

signal_handler curvet_signal(int number, signal_handler handler) {
  signal_handler *slot = number == SIGABRT ? &on_no_memory : &on_error;
  signal_handler previous = *slot;
  *slot = handler;
  return previous;
}

int curvet_raise(int number) {
  signal_handler handler = number == SIGABRT ? on_no_memory : on_error;
  metis_status = number == SIGABRT ? CURVET_OUT_OF_MEMORY : CURVET_FAILED;
  if (handler != NULL) {
    handler(number);
  }
  return 0;
}

/* CHOLMOD ignores METIS's return value, and not every failure of METIS raises a signal. */
static int is_permutation(int n, int *order) {
  for (int k = 0; k < n; k++) {
    if (order[k] < 0 || order[k] >= n) {
      return 0;
    }
  }
  /* A complemented entry marks its index as seen. */
  for (int k = 0; k < n; k++) {
    int variable = order[k] < 0 ? ~order[k] : order[k];
    if (order[variable] < 0) {
      return 0;
    }
    order[variable] = ~order[variable];
  }
  for (int k = 0; k < n; k++) {
    order[k] = ~order[k];
  }
  return 1;
}

int curvet_nested_dissection(int n, const int *pointers, const int *indices, int *order) {
  cholmod_sparse graph = {
      .nrow = n,
      .ncol = n,
      .nzmax = pointers[n],
      .p = (void *)pointers,
      .i = (void *)indices,
      .stype = 1,
      .itype = CHOLMOD_INT,
      .xtype = CHOLMOD_PATTERN,
      .dtype = CHOLMOD_DOUBLE,
      .sorted = 0,
      .packed = 1,
  };
  cholmod_common common;
  cholmod_start(&common);
  common.print = 0;
  metis_status = CURVET_OK;
  int done = cholmod_metis(&graph, NULL, 0, /* postorder */ 0, order, &common);
  int out_of_memory = common.status == CHOLMOD_OUT_OF_MEMORY;
  cholmod_finish(&common);

  if (metis_status != CURVET_OK) {
    return metis_status;
  }
  if (out_of_memory) {
    return CURVET_OUT_OF_MEMORY;
  }
  return done && is_permutation(n, order) ? CURVET_OK : CURVET_FAILED;
}
