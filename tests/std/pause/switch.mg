// For the tests that include this: pauses in the turn of one frame, and resumes in that of another.
using std;

object Switch {
    int from, to;
    event create(int from, int to) {
        this.from = from;
        this.to = to;
        game::run_while_paused(this);
    }
    event step {
        if (time::frame() == from) game::set_paused(true);
        if (time::frame() == to) game::set_paused(false);
    }
}
