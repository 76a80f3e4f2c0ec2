// `o.method` keeps the object that `o` was, and chooses a virtual method by its real type.
using std;

object Enemy {
    int hp = 3;
    int hit(int n) { return hp -= n; }
    virtual string cry() { return "grr"; }
    fn(int) -> int own() { return hit; }
}
object Boss : Enemy { string cry() { return super() + "!"; } }

object main {
    event create {
        Enemy e = create Boss;
        Enemy first = e;
        var hit = e.hit;
        var cry = e.cry;
        e = create Enemy;
        print::s(hit(1) + " " + first.own()(1) + " " + e.hp + " " + cry()); // expect: 2 1 3 grr!
        game::end();
    }
}
