// A function value is held and called wherever a value can be.
using std;

struct Command { string name; fn(int) -> int run = (n) => -n; int twice(int n) { return run(run(n)); } }
int next(int n) { return n + 1; }
list<Command> commands = [Command("next", next), Command("negate")];
fn(int) -> int global = (n) => n * 3;
object Button { fn(int) -> int action = next; int press() { return action(5); } }

object main {
    event create {
        fn(int) -> int array[2] = [next, (n) => n * n];
        map<string, fn(int) -> int> named = ["next": next, "zero": (n) => 0];
        print::s(commands[0].twice(1) + " " + commands[1].run(1) + " " + global(2) + " " + create Button.press()); // expect: 3 -1 6 6
        print::s(array[1](4) + " " + named["next"](4) + " " + named.get("other", (n) => 9)(4)); // expect: 16 5 9
        game::end();
    }
}
