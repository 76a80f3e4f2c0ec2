using std::print;

string show(list<int> xs) { string all = "["; foreach (int x in xs) all += " " + x; return all + " ]"; }

object main {
    event create {
        list<int> xs;
        xs.add(3); xs.add(1.9); xs.insert(0, 7); xs.insert(3, -2); xs.insert(2, 5);
        s(show(xs)); // expect: [ 7 3 5 1 -2 ]
        i(xs.pop()); // expect: -2
        xs.remove(0);
        xs[0] += 10; xs[1]++;
        s(show(xs)); // expect: [ 13 6 1 ]
        s(xs.contains(6) + " " + xs.contains(7) + " " + xs.contains(6.5)); // expect: true false false
        list<int> sorted = xs.copy();
        sorted.sort();
        xs.clear();
        s(show(sorted) + show(xs)); // expect: [ 1 6 13 ][ ]

        list<string> words = ["pear", "Fig", "", "é", "apple"];
        words.sort();
        s(words[0] + "," + words[1] + "," + words[2] + "," + words[4]); // expect: ,Fig,apple,é
        b(words.contains("pe" + sorted.length % 1 + "r") || !words.contains(words[0] + "pear")); // expect: false
        list<float> reals = [2, -0.5, 1];
        reals.sort();
        list<char> letters = ['z', 'a'];
        letters.sort();
        s(reals[0] + " " + letters[0]); // expect: -0.5 a
        list<bool> flags = [true];
        flags.insert(0, false);
        list<object> things = [this, none];
        s(flags[0] + " " + flags[1] + " " + things.contains(this) + " " + things.contains(none)); // expect: false true true true
        std::game::end();
    }
}
