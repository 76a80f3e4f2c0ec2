// An object made in answer to a press does not hear that press, or this room would restart for ever.
// One made earlier in the same frame does.
object Level : std::game::room {
    event key(std::key::R) {
        std::print::s("restart in frame " + std::time::frame());
        create Level;
    }
}

object main { event step { create Level; } }

// expect: restart in frame 1
// expect: restart in frame 3
