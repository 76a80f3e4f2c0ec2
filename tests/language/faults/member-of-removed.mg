object Enemy { int hp; }
object main {
    Enemy e = create Enemy;
    event step { create Enemy; std::print::i(e.hp); delete e; } // expect runtime error: a removed `Enemy`
    event draw { std::print::i(++e.hp); }
}
// expect: 0
// expect: 1
