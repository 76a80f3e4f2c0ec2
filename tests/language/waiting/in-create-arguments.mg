// The arguments of `create`, `start` and a struct's method may wait.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Enemy { int hp = 1; event create(int a, int b) { hp += a + b; } }
struct Count { int n; int pad[5]; void add(int more) { n += more; } }
int slow(int n) { wait_frames(1); return n; }
void later(int a, int b) { wait_frames(1); say(a + " " + b); }

object main {
    event create {
        say("hp " + create Enemy(slow(2), slow(3)).hp); // expect: 2 hp 6
        start later(slow(1), slow(2));
        Count local;
        list<Count> xs = [local];
        local.add(slow(4));
        xs[0].add(slow(5));
        // expect: 5 1 2
        say(local.n + " " + xs[0].n); // expect: 6 4 5
        game::end();
    }
}
