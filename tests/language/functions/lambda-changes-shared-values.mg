// A lambda changes what its copied references, lists and maps lead to, and its own variables.
using std;

object Enemy { int hp; }
struct Bag { list<int> xs; }
int global;

object main {
    event create {
        Enemy e = create Enemy;
        list<vec2> xs = [vec2()];
        map<int, int> m;
        Bag bag = Bag([0]);
        fn(int) f = (n) => { n++; int own = n; own *= 2; e.hp = own; xs[0].x = own; m[1] += own; bag.xs[0] = own; global = own; };
        f(1);
        print::s(e.hp + " " + xs + " " + m + " " + bag + " " + global); // expect: 4 [vec2(4.0, 0.0)] [1: 4] Bag([4]) 4
        game::end();
    }
}
