// Frames 4 to 13 are paused. A timer keeps its clock, and a key that went down meanwhile is not heard later.
include "switch.mg";

object main {
    event create { create Switch(3, 13); }
    event every(100) { print::s("timer " + time::frame()); }
    event key(key::Space) { print::s("key " + time::frame()); }
}
// expect: key 2
// expect: timer 16
// expect: key 18
// expect: timer 22
