// An enum mixes neither with ints nor with another enum.
using std;

enum Mood { Calm, Angry }
enum Size { Small }

object main {
    event create {
        int n = Mood::Calm; // expect error: Mood
        Mood m = 1; // expect error: Mood
        print::b(Mood::Calm == 0); // expect error: Mood
        print::b(Mood::Calm == Size::Small); // expect error: Mood
        print::i(Mood::Calm + 1); // expect error: Mood
    }
}
