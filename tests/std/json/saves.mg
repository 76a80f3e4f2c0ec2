// Saved data is a copy, and outlives a restart.
using std;

enum Rank { Page, Knight }
struct Hero { string name; Rank rank; list<int> bag; vec2 at; }

object main {
    event create {
        if (save::has("hero")) {
            print::s(save::get("hero", Hero()) + " " + save::get("rank", Rank::Page) + " " + save::get("letter", 'x'));
            print::s(save::get("best", [0, 0]) + " " + save::get("doors", ["": false]));
            game::end();
            return;
        }
        print::s("" + save::get("hero", Hero("new")));
        Hero hero = Hero("Zoë \"Z\"", Rank::Knight, [1, 2], vec2(0.5, 2));
        save::set("hero", hero);
        hero.bag.add(3);
        save::set("rank", Rank::Knight);
        save::set("letter", 'é');
        save::set("best", [30, 20]);
        save::set("doors", ["red": true]);
    }
}
// expect: Hero(new, Page, [], vec2(0.0, 0.0))
// expect: Hero(Zoë "Z", Knight, [1, 2], vec2(0.5, 2.0)) Knight é
// expect: [30, 20] [red: true]
