object Enemy { int hp; }
object main {
    event create {
        Enemy e;
        std::print::s("before"); // expect: before
        e.hp = 1; // expect runtime error: `e` is `none`
    }
}
