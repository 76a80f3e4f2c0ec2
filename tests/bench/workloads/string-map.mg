// Counts, looks up and removes among 50,000 names.
object main {
    event create {
        list<string> ids;
        int seed = 1, check;
        for (int n = 1; n <= 50000; n++) { seed = (seed * 1103 + 12345) % 1000003; ids.add("item " + seed); }
        map<string, int> counts;
        for (int n = 0; n < 6000000; n++) {
            seed = (seed * 1103 + 12345) % 1000003;
            string id = ids[seed % 50000];
            if (n % 16 == 0) counts.remove(id);
            else if (n % 2 == 0) check = (check + counts.get(id, 1)) % 1000003;
            else counts[id] += 1;
        }
        foreach (string id, int count in counts) check = (check + count) % 1000003;
        std::print::i(check);
        std::game::end();
    }
}
