// An object does not hear the press that came before it, or this room would restart for ever.
object Level : std::game::room {
    event key(std::key::R) {
        std::print::s("restart in frame " + std::time::frame());
        create Level;
    }
}

object main { event create { create Level; } }

// expect: restart in frame 1
// expect: restart in frame 3
