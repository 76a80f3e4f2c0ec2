// A method changes the structs in its own lists and maps in place, at any depth.
using std;

struct Tree {
    int n; list<Tree> kids; map<int, Tree> named;
    void grow(int depth) {
        if (depth > 0) {
            kids.add(Tree());
            named[depth] = Tree();
            kids[0].grow(depth - 1);
            named[depth].grow(0);
        }
        n += depth + 1;
    }
}

object main {
    event create {
        Tree t;
        t.grow(2);
        print::s("" + t); // expect: Tree(3, [Tree(2, [Tree(1, [], [])], [1: Tree(1, [], [])])], [2: Tree(1, [], [])])
        game::end();
    }
}
