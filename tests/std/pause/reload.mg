// The pause, the exemptions and the time that a task has left all outlast a reload. Frames 3 to 8 are paused.
include "switch.mg";

object main {
    void nap() {
        wait_frames(4);
        print::s("old code");
    }
    event create {
        create Switch(2, 8);
        start nap();
    }
}
// expect: reload true
// expect: step 9
// expect: woke 10
// expect: step 10
