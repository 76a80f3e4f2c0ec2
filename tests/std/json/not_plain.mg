using std;

struct Card { string name; sprite face; }
struct Deck { list<Card> cards; }

object main {
    event create {
        sprite picture;
        sound noise;
        list<fn()> actions;
        map<main, int> scores;
        json::text(this);               // expect error: not plain data
        json::text(picture);            // expect error: not plain data
        json::text(actions);            // expect error: not plain data
        json::text(scores);             // expect error: not plain data
        json::parse("{}", Deck());      // expect error: since it holds a `sprite`
        json::load("a.json", noise);    // expect error: not plain data
        save::set("card", Card());      // expect error: not plain data
        save::get("deck", Deck());      // expect error: not plain data
        fn(int) -> string f = json::text; // expect error: cannot be a value
    }
}
