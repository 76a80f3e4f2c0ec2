// Assigning, by any operator or to a field, first adds the starting value.
using std;

struct Item { string name = "new"; int count = 1; }

object main {
    event create {
        map<char, int> m;
        m['a'] = 5; m['b'] += 5; m['c'] -= 5; m['d'] *= 5; m['e'] /= 5; m['f'] %= 5;
        print::s(m['g']++ + " " + --m['h']); // expect: 0 -1
        print::s("" + m); // expect: [a: 5, b: 5, c: -5, d: 0, e: 0, f: 0, g: 1, h: -1]
        map<int, string> words;
        words[1] += "a";
        words[1] += 2;
        map<int, Item> items;
        items[1].count++;
        map<int, int[2]> rows;
        rows[1][1] = 4;
        print::s(words + " " + items + " " + rows); // expect: [1: a2] [1: Item(new, 2)] [1: [0, 4]]
        game::end();
    }
}
