/* CSparse and CHOLMOD behind plain signatures, compiled against the system's own headers.
   Each peer holds one matrix, already permuted, with both triangles in sorted columns. */
#include <cholmod.h>
#include <cs.h>
#include <math.h>
#include <string.h>

extern char *openblas_get_corename(void);

enum { CS_CHOL, SIMPLICIAL, SUPERNODAL };

static int mode;
static cholmod_common common;
static cholmod_sparse *triangle;
static cholmod_factor *factor;
static cs upper;
static css *symbolic;
static csn *numeric;

const char *blas_kernels(void) { return openblas_get_corename(); }

int peer_analyse(int peer, int n, const int *starts, const int *rows, const double *values) {
  mode = peer;
  cholmod_start(&common);
  cholmod_sparse *whole = cholmod_allocate_sparse(n, n, starts[n], 1, 1, 0, CHOLMOD_REAL, &common);
  if (!whole) return 0;
  memcpy(whole->p, starts, (n + 1) * sizeof(int));
  memcpy(whole->i, rows, starts[n] * sizeof(int));
  memcpy(whole->x, values, starts[n] * sizeof(double));
  /* Each mode gets the triangle that it factors without a transpose. */
  triangle = cholmod_copy(whole, mode == SUPERNODAL ? -1 : 1, 1, &common);
  cholmod_free_sparse(&whole, &common);
  if (!triangle) return 0;
  if (mode == CS_CHOL) {
    upper = (cs){triangle->nzmax, n, n, triangle->p, triangle->i, triangle->x, -1};
    symbolic = cs_schol(0, &upper);
    return symbolic != NULL;
  }
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_NATURAL;
  common.postorder = 0;
  common.supernodal = mode == SUPERNODAL ? CHOLMOD_SUPERNODAL : CHOLMOD_SIMPLICIAL;
  factor = cholmod_analyze(triangle, &common);
  return factor != NULL;
}

int peer_factor(void) {
  if (mode == CS_CHOL) {
    cs_nfree(numeric);
    numeric = cs_chol(&upper, symbolic);
    return numeric != NULL;
  }
  return cholmod_factorize(triangle, factor, &common) && common.status == CHOLMOD_OK;
}

double peer_log_determinant(void) {
  if (mode == SUPERNODAL) cholmod_change_factor(CHOLMOD_REAL, 0, 0, 1, 1, factor, &common);
  const int *starts = mode == CS_CHOL ? numeric->L->p : factor->p;
  const double *values = mode == CS_CHOL ? numeric->L->x : factor->x;
  double sum = 0;
  for (size_t j = 0; j < triangle->ncol; j++) sum += log(values[starts[j]]);
  return mode == CS_CHOL ? 2 * sum : sum;
}
