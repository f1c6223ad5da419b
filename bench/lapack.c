// Prints the seconds that LAPACK's dptsv takes for one row of a system of 10,000: the benchmark's unit.

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROWS = 10000, SOLVES = 2001 };

extern void dptsv_(const int *n, const int *columns, double *diagonal, double *offDiagonal, double *right,
                   const int *stride, int *info);

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(void) {
  static double diagonal[ROWS], offDiagonal[ROWS], right[ROWS], seconds[SOLVES];
  const int rows = ROWS, columns = 1;
  for (int solve = 0; solve < SOLVES; solve++) {
    // dptsv overwrites its input. Filling it again is not timed.
    for (int i = 0; i < ROWS; i++) {
      diagonal[i] = 2.01;
      offDiagonal[i] = -1;
      right[i] = 1 + i % 7;
    }
    int info;
    const double start = now();
    dptsv_(&rows, &columns, diagonal, offDiagonal, right, &rows, &info);
    seconds[solve] = now() - start;
    if (info != 0) return 1;
  }
  qsort(seconds, SOLVES, sizeof(double), ascending);
  printf("%g\n", seconds[SOLVES / 2] / ROWS);
  return 0;
}
