#include <stdio.h>
#include <stdlib.h>
static void quicksort(int *xs, int low, int high) {
    if (low >= high) return;
    int pivot = xs[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (xs[i] < pivot) i++;
        while (xs[j] > pivot) j--;
        if (i <= j) { int kept = xs[i]; xs[i] = xs[j]; xs[j] = kept; i++; j--; }
    }
    quicksort(xs, low, j);
    quicksort(xs, i, high);
}
int main(void) {
    enum { N = 250000 };
    int seed = 1, check = 0;
    for (int round = 0; round < 5; round++) {
        int *xs = malloc(N * sizeof *xs);
        for (int n = 0; n < N; n++) xs[n] = seed = (seed * 1103 + 12345) % 1000003;
        quicksort(xs, 0, N - 1);
        for (int n = 0; n < N; n++) check = (check * 31 + xs[n]) % 1000003;
        free(xs);
    }
    printf("%d\n", check);
}
