// A `push` does not outlast its event.
object main {
    event step { std::gfx::push(); }
    event draw { std::gfx::pop(); } // expect runtime error: has no `gfx::push` before it
}
