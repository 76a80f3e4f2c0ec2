// A struct and its list are a level each, so 50 of these are the 100 levels that are allowed.
using std;

struct Tree { list<Tree> children; }

object main {
    event create {
        Tree tree;
        for (int i = 1; i < 50; i++) tree = Tree([tree]);
        string text = json::text(tree);
        print::s(text.length + " " + (json::text(json::parse(text, Tree())) == text)); // expect: 750 true
        json::text([tree]); // expect runtime error: 100 levels deep
    }
}
