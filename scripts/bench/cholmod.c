/* Reads a symmetric matrix (order, column starts, rows and values of its lower triangle) and prints, for CHOLMOD with
   the METIS ordering: seconds to analyse, to factor and to solve, then flops and bytes of the factor. */
#include <omp.h>
#include <stdio.h>
#include <suitesparse/cholmod.h>

enum { FACTORIZATIONS = 3, SOLVES = 20 };

static double least(double best, double began) {
  double seconds = omp_get_wtime() - began;
  return seconds < best ? seconds : best;
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  int sizes[2];
  if (!file || fread(sizes, sizeof(int), 2, file) != 2) return 1;
  size_t order = sizes[0], entries = sizes[1];

  cholmod_common common;
  cholmod_start(&common);
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_METIS;
  cholmod_sparse *matrix = cholmod_allocate_sparse(order, order, entries, 1, 1, -1, CHOLMOD_REAL, &common);
  if (fread(matrix->p, sizeof(int), order + 1, file) != order + 1) return 1;
  if (fread(matrix->i, sizeof(int), entries, file) != entries) return 1;
  if (fread(matrix->x, sizeof(double), entries, file) != entries) return 1;

  double began = omp_get_wtime();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double analysis = omp_get_wtime() - began, factorization = 1e30, substitution = 1e30;
  for (int i = 0; i < FACTORIZATIONS; i++) {
    began = omp_get_wtime();
    cholmod_factorize(matrix, factor, &common);
    factorization = least(factorization, began);
  }
  cholmod_dense *load = cholmod_ones(order, 1, CHOLMOD_REAL, &common);
  for (int i = 0; i < SOLVES; i++) {
    began = omp_get_wtime();
    cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, load, &common);
    substitution = least(substitution, began);
    cholmod_free_dense(&solution, &common);
  }
  printf("%g %g %g %g %g\n", analysis, factorization, substitution, common.fl, 8.0 * factor->xsize);
  return common.status != CHOLMOD_OK;
}
