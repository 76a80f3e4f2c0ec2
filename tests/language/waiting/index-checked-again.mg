// An assignment checks its index again after its right side has waited.
using std;

list<int> xs = [1, 2];
void empty() { wait_frames(1); xs.clear(); }
int slow() { wait_frames(2); return 1; }

object main {
    event create {
        start empty();
        xs[1] = slow(); // expect runtime error: index 1
    }
}
