// A function value starts as `none`, and compares with it.
using std;

fn() global;
object Button { fn(int, float) -> bool test; }
void nothing() { }
fn() missing() { }

object main {
    event create {
        fn() local;
        fn() array[2];
        print::s((global == none) + " " + (create Button.test == none) + " " + (none == array[1]) + " " + (missing() == none)); // expect: true true true true
        local = nothing;
        print::b(local != none); // expect: true
        local = none;
        print::b(local == none); // expect: true
        game::end();
    }
}
