include "switch.mg";

int added[100];

object main {
    string name = "main";
    void nap() {
        wait_frames(4);
        print::s("woke " + time::frame());
    }
    event reload { print::s("reload " + game::is_paused()); }
    event step { print::s("step " + time::frame()); }
}
