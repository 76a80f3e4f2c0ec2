// A virtual method may wait in some types and not in others.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Plain { virtual string act(int n) { return "plain" + n; } }
object Slow : Plain { string act(int n) { wait_frames(n); return "slow " + super(n); } }
object Slower : Slow { string act(int n) { return super(n) + " " + super(n + 1); } }
object Quick : Slow { string act(int n) { return "quick"; } }
object Other : Plain { }

object main {
    event create {
        list<Plain> all = [create Plain, create Slow, create Slower, create Quick, create Other];
        foreach (Plain p in all) say(p.act(1));
        // expect: 0 plain1
        // expect: 1 slow plain1
        // expect: 4 slow plain1 slow plain2
        // expect: 4 quick
        // expect: 4 plain1
        list<bool> going;
        foreach (Plain p in all) going.add(game::obj_alive(start p.act(1)));
        print::s("" + going); // expect: [false, true, true, false, false]
        game::end();
    }
}
