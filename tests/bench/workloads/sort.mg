// List indexing and branches: a hand-written quicksort of 250,000 numbers, five times over.
void quicksort(list<int> xs, int low, int high) {
    if (low >= high) return;
    int pivot = xs[(low + high) / 2];
    int i = low; int j = high;
    while (i <= j) {
        while (xs[i] < pivot) i++;
        while (xs[j] > pivot) j--;
        if (i <= j) { int kept = xs[i]; xs[i] = xs[j]; xs[j] = kept; i++; j--; }
    }
    quicksort(xs, low, j);
    quicksort(xs, i, high);
}

object main {
    event create {
        int seed = 1; int check = 0;
        for (int round = 0; round < 5; round++) {
            list<int> xs;
            for (int n = 0; n < 250000; n++) { seed = (seed * 1103 + 12345) % 1000003; xs.add(seed); }
            quicksort(xs, 0, xs.length - 1);
            foreach (int x in xs) check = (check * 31 + x) % 1000003;
        }
        std::print::i(check);
        std::game::end();
    }
}
