// A struct may hold itself through a list, a map or a reference.
using std;

struct Tree {
    int n; list<Tree> kids; map<string, Tree> named; Box box;
    int sum() {
        int total = n;
        foreach (Tree t in kids) total += t.sum();
        foreach (string k, Tree t in named) total += t.sum();
        return box == none ? total : total + box.tree.sum();
    }
}
object Box { Tree tree = Tree(1000); }

object main {
    event create {
        Tree t = Tree(1, [Tree(2, [Tree(3)]), Tree(4)]);
        t.named["a"].named["b"].n = 100;
        t.kids[0].kids[0].box = create Box;
        print::i(t.sum()); // expect: 1110
        game::end();
    }
}
