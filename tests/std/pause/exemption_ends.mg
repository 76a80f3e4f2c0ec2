// A new object that takes the place of a removed one is not exempt as that was.
using std;

int steps;
object Counter { event step { steps++; } }

object main {
    event create {
        game::run_while_paused(this);
        game::set_paused(true);
        Counter first = create Counter;
        game::run_while_paused(first);
        wait_frames(3);
        delete first;
        for (int i = 0; i < 4; i++) {
            wait_frames(1);
            game::run_while_paused(first);
            create Counter;
        }
        print::i(steps); // expect: 2
        game::end();
    }
}
