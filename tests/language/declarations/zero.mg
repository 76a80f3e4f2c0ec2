using std::print;

object Thing { int n; float x; bool on; string name; Thing next; char c; int a[2]; list<int> xs; sprite look; }
int no_int() { }
string no_string() { }
Thing no_thing() { }
list<int> no_list() { }
float no_array[2]() { }
object target;
list<int> shelves[2];

object main {
    event create {
        Thing t = create Thing;
        s(t.n + " " + t.x + " " + t.on + " [" + t.name + "] " + t.a[1] + " " + t.xs.length); // expect: 0 0.0 false [] 0 0
        b(t.next == none && target == none && no_thing() == none && t.c < ' '); // expect: true
        s(no_int() + "[" + no_string() + "]" + no_list().length + " " + no_array()[1]); // expect: 0[]0 0.0
        shelves[0].add(1);
        i(shelves[1].length); // expect: 0
        for (int turn = 0; turn < 2; turn++) {
            int n; string text; int small[2]; int big[5000]; list<int> xs; list<int> many[2];
            s(n + text + small[1] + big[4999] + xs.length + many[1].length);
            n = 1; text = "x"; small[1] = 1; big[4999] = 1; xs.add(1); many[1].add(1);
        }
        // expect: 00000
        // expect: 00000
        sound silence;
        std::spr::render(t.look, 0, 0);
        std::snd::play(silence);
        std::game::end();
    }
}
