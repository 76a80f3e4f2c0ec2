// A task that removes its owner does not resume from its next wait.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Spark {
    event create(int frames) {
        if (frames > 0) wait_frames(frames);
        destroy this;
        wait_frames(1);
        say("never");
    }
    event destroy { say("destroyed"); }
    event step { say("step"); }
}

object main {
    event create {
        create Spark(0); // expect: 0 destroyed
        create Spark(2);
        // expect: 1 step
        // expect: 2 destroyed
        wait_frames(5);
        game::end();
    }
}
