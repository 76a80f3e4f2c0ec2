// Missing fields take their initialisers, not the fallback's values. Unknown ones are ignored.
using std;

int made;
int next_id() { return ++made; }

struct Stats { int hp = 10; float speed = 1.5; }
struct Hero { string name = "nobody"; Stats stats = Stats(20); list<int> bag = [1]; }
struct Ticket { int id = next_id(); string seat; }

object main {
    event create {
        Hero spare = Hero("spare", Stats(1, 1), [7]);
        print::s("" + json::parse("{}", spare));                            // expect: Hero(nobody, Stats(20, 1.5), [1])
        print::s("" + json::parse("{\"stats\": {\"speed\": 3}}", spare));   // expect: Hero(nobody, Stats(10, 3.0), [1])
        print::s("" + json::parse("{\"old\": [null, {\"name\": 1}], \"bag\": [], \"Name\": \"x\"}", spare));
        // expect: Hero(nobody, Stats(20, 1.5), [])

        list<Hero> nobody;
        list<Hero> two = json::parse("[{}, {}]", nobody);
        two[0].bag.add(2);
        print::s(two[0].bag + " " + two[1].bag); // expect: [1, 2] [1]

        // An initialiser runs once for each struct that lacks its field, and for no other.
        list<Ticket> unsold;
        print::s(json::parse("[{\"seat\": \"a\"}, {\"id\": 50, \"seat\": \"b\"}, {\"seat\": \"c\"}]", unsold) + " " + made);
        // expect: [Ticket(1, a), Ticket(50, b), Ticket(2, c)] 2
        game::end();
    }
}
