// `resize` drops items from the end, or adds starting values.
using std;

object main {
    event create {
        list<int> xs = [1, 2, 3];
        xs.resize(1);
        xs.resize(3);
        list<string> words;
        words.resize(2);
        words[1] += "a";
        list<list<int>> rows;
        rows.resize(2);
        rows[0].add(1);
        list<map<int, int>> tables;
        tables.resize(2);
        tables[1][1] = 1;
        print::s(xs + " " + words + " " + rows + " " + tables); // expect: [1, 0, 0] [, a] [[1], []] [[], [1: 1]]
        xs.resize(0);
        print::i(xs.length); // expect: 0
        game::end();
    }
}
