using std;

int seven() { return 7; }

enum Rank { Knight, Squire, Page }
struct Item { int id = seven(); string name; }
struct Hero { int lives = 3; Rank rank = Rank::Page; float gold; string name; list<Item> bag; }

object main {
    event reload { print::s("" + save::get("hero", Hero(9))); }
}
