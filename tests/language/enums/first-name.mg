// An enum starts as its first name.
using std;

enum Mood { Calm, Angry }
Mood global;
object Holder { Mood mood; Mood given = Mood::Angry; }
Mood nothing() { }

object main {
    event create {
        Mood local;
        Mood array[2];
        Holder h = create Holder;
        print::s(global + " " + local + " " + array + " " + h.mood + " " + h.given + " " + nothing()); // expect: Calm Calm [Calm, Calm] Calm Angry Calm
        game::end();
    }
}
