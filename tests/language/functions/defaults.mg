// The last parameters may have constant defaults, also in `create` and methods.
using std;

enum Mood { Calm, Angry }
const int BASE = 2;
string all(int a, float b = BASE * 2, string c = "c" + 1, Mood m = Mood::Angry, object o = none, fn() f = none) {
    return a + " " + b + " " + c + " " + m + " " + (o == none and f == none);
}
struct Count { int n; void add(int more = 5) { n += more; } }
object Enemy {
    int hp;
    event create(int hp = 3) { this.hp = hp; }
    virtual int hit(int damage = 1) { return hp -= damage; }
}
object Bat : Enemy { }
object Boss : Enemy { event create { super(); hp *= 10; } int hit(int damage) { return super() - damage; } }

object main {
    event create {
        print::s(all(1)); // expect: 1 4.0 c1 Angry true
        print::s(all(1, 2, "x")); // expect: 1 2.0 x Angry true
        print::s(create Enemy.hp + " " + create Enemy().hp + " " + create Enemy(7).hit() + " " + create Bat.hp); // expect: 3 3 6 3
        Enemy boss = create Boss;
        Count c;
        c.add();
        print::s(boss.hit() + " " + c.n); // expect: 28 5
        game::end();
    }
}
