// A comparison that is no order still leaves every item in the list.
using std;

object main {
    event create {
        list<fn(int, int) -> bool> lies = [(a, b) => true, (a, b) => false, (a, b) => a != b, (a, b) => math::chance(0.5)];
        foreach (var lie in lies) {
            list<int> xs;
            for (int i = 0; i < 200; i++) xs.add(i);
            string before = "" + xs;
            xs.sort(lie);
            xs.sort();
            print::b("" + xs == before);
        }
        // expect: true
        // expect: true
        // expect: true
        // expect: true
        game::end();
    }
}
