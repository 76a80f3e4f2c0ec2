// The next version drops `mana`, adds `lives` and `id`, makes `gold` a float, and reorders the fields and the enum.
using std;

enum Rank { Page, Knight }
struct Item { string name; }
struct Hero { string name; int mana; int gold; Rank rank; list<Item> bag; }

object main {
    event create { save::set("hero", Hero("Ann", 5, 12, Rank::Knight, [Item("key")])); }
}
// expect: Hero(3, Knight, 12.0, Ann, [Item(7, key)])
