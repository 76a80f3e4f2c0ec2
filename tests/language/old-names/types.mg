// A program's own object types win over the new words.
object vec2 { int x = 1; }
object var { int n = 2; }
object map { int n = 3; }
object fn : map { }
object start { int n = 5; }
object struct { int n = 6; }
object enum { int n = 7; }
object not { int n = 8; }
object switch { }
struct global;
enum made() { return create enum; }
start begun(start s) { return s; }

object main {
    event create {
        vec2 v = create vec2; var a; map m = create fn; fn f = m as fn; start s = begun(create start); not n = create not;
        switch sw;
        a = create var;
        global = create struct;
        var nothing = none;
        foreach (var each) each.n *= 10;
        std::print::s("" + v.x + a.n + m.n + f.n + s.n + global.n + made().n + n.n); // expect: 120335678
        std::game::end();
    }
}
