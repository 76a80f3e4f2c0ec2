using std::print;

int skip_with_global() {
    int sum;
    foreach (int n in [1, 2, 3]) { if (n == 2) continue; sum += n; }
    return sum;
}
bool continue;

object Menu { sprite continue; }
object main : Menu {
    event create {
        for (int n = 0; n < 2; n++) { if (n == 0) continue; i(n); } // expect: 1
        i(skip_with_global()); // expect: 4
        std::game::end();
    }
}
