using std;

struct Tree { list<Tree> children; }

object main {
    event create {
        Tree leaf, tree;
        tree.children = [leaf, leaf];
        print::s(json::text(tree)); // expect: {"children":[{"children":[]},{"children":[]}]}
        leaf.children.add(tree);
        json::text(tree); // expect runtime error: itself
    }
}
