// Holds the game's `main`, which calls into the file that includes it.
object main { event create { run(); std::game::end(); } }
