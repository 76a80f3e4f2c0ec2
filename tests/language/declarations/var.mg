// `var` declares a local of its initialiser's type.
using std;

object Enemy { int hp = 3; }

object main {
    event create {
        var n = 7; var x = 7.0; var s = "s"; var e = create Enemy; var array = [1, 2];
        var copy = array;
        copy[0] = 9;
        n = 2.5;
        print::s(n + " " + x / 2 + " " + s.length + " " + e.hp + " " + array + " " + copy); // expect: 2 3.5 1 3 [1, 2] [9, 2]
        string seen;
        for (var i = 0; i < 2; i++) seen += i;
        foreach (var item in array) seen += item;
        foreach (var c in "éa") seen += c;
        foreach (var row in [[1, 2], [3, 4]]) seen += row[1];
        { var n = n + 0.5; seen += " " + n; }
        print::s(seen); // expect: 0112éa24 2.5
        game::end();
    }
}
