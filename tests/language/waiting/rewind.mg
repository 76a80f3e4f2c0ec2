// Tasks, maps, structs and lambdas all go back in a rewind.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
struct Count { int n; string log; }
map<int, Count> counts;

object main {
    fn() -> int total = () => 0;
    event create {
        map<int, int> steps = [1: 10, 2: 20, 3: 30, 4: 40];
        foreach (int k, int v in steps) {
            wait_frames(1);
            steps.remove(k);
            counts[k % 2].n++;
            counts[k % 2].log += k;
            var before = total;
            total = () => before() + v;
            say(counts + " " + total());
        }
        game::end();
    }
}
// expect: 1 [1: Count(1, 1)] 10
// expect: 2 [1: Count(1, 1), 0: Count(1, 2)] 30
// expect: 3 [1: Count(2, 13), 0: Count(1, 2)] 60
// expect: 2 [1: Count(1, 1), 0: Count(1, 2)] 30
// expect: 3 [1: Count(2, 13), 0: Count(1, 2)] 60
// expect: 4 [1: Count(2, 13), 0: Count(2, 24)] 100
