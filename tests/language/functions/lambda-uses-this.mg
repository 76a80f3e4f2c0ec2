// A lambda uses `this` by reference.
using std;

object Counter {
    int n;
    fn() -> int peek = () => n;
    void bump() { n++; }
    fn() clicker() { return () => { n += 10; bump(); this.n += 100; }; }
}

object main {
    event create {
        Counter c = create Counter, other = create Counter;
        var click = c.clicker();
        c.n = 1000;
        click();
        print::s(c.peek() + " " + other.peek()); // expect: 1111 0
        game::end();
    }
}
