// Members, methods and namespaces may have the new words for names.
namespace map { int start = 1; int wait() { return 2; } }
namespace start { void go() { std::print::s("go"); } }
namespace not { bool ready = true; }
namespace vec2 { int length() { return 4; } }
object Timer {
    int default = 3;
    void wait(float seconds) { default++; }
    void start() { wait(1); }
    int keys() { return default; }
}
object Child : Timer { event destroy { wait(1); start(); } }

object main {
    event create {
        Child t = create Child;
        t.start();
        destroy t;
        start::go(); // expect: go
        std::print::s(map::start + " " + map::wait() + " " + t.keys() + " " + not::ready + " " + vec2::length()); // expect: 1 2 6 true 4
        std::game::end();
    }
}
