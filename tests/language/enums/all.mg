// `all()` gives a new list of the values.
using std;

enum Mood { Calm, Angry, Asleep }
list<Mood> every_mood = Mood::all();

object main {
    event create {
        list<Mood> moods = Mood::all();
        moods.reverse();
        moods.pop();
        print::s(moods + " " + Mood::all() + " " + every_mood.length); // expect: [Asleep, Angry] [Calm, Angry, Asleep] 3
        print::s(moods.contains(Mood::Calm) + " " + moods.index_of(Mood::Angry)); // expect: false 1
        game::end();
    }
}
