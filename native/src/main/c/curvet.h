/* What Curvet's library adds to SuiteSparse. Only int crosses this boundary: the size of
 * cholmod_common, and of the C longs in it, differs between versions and platforms. */
#ifndef CURVET_H
#define CURVET_H

#define CURVET_OK 0
#define CURVET_OUT_OF_MEMORY 1
#define CURVET_FAILED 2

/* Writes a nested dissection ordering of a symmetric graph with no diagonal and no repeats.
 * METIS keeps static state: make one call at a time. */
int curvet_nested_dissection(int n, const int *pointers, const int *indices, int *order);

#endif
