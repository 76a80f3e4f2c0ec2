// Each task has its own locals, and copies of its arguments.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
struct Big { int n; int pad[5]; }
void count(Big from, int array[2]) {
    for (int i = 0; i < 2; i++) { int fresh[2]; fresh[0] += from.n++; wait_frames(1); fresh[1] += array[0]; say("" + fresh); }
}

object main {
    event create {
        Big b = Big(10);
        int array[2] = [1, 0];
        start count(b, array);
        b.n = 20; array[0] = 2;
        start count(b, array);
        b.n = 30; array[0] = 3;
        wait_frames(3);
        // expect: 1 [10, 1]
        // expect: 1 [20, 2]
        // expect: 2 [11, 1]
        // expect: 2 [21, 2]
        game::end();
    }
}
