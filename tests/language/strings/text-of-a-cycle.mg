// The text of a struct that reaches itself has an end.
using std;

struct Node { list<Node> next; }

object main {
    event create {
        Node n;
        n.next.add(n);
        n.next.add(n);
        print::b(str::starts_with("" + n, "Node([")); // expect: true
        game::end();
    }
}
