// A member that holds an enum can be bound.
using std;

enum Mood { Calm, Angry }
object Boss { Mood mood; }
void changed(Mood old, Mood now) { print::s(old + " " + now); }

object main {
    event create {
        Boss boss = create Boss;
        bind(boss.mood, changed);
        boss.mood = Mood::Angry; // expect: Calm Angry
        game::end();
    }
}
