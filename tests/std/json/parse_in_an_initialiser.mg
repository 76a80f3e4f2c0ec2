// An initialiser that runs in the middle of reading may itself read JSON, and make enough rubbish for a collection.
using std;

string slow() {
    for (int i = 0; i < 8; i++) {
        list<int> rubbish;
        rubbish.resize(200000);
    }
    return json::parse("[\"in\", \"ner\"]", ["", ""])[1];
}

struct Row { list<string> before; string filled = slow(); map<string, string> after; }

object main {
    event create {
        string text = "[";
        for (int i = 0; i < 10; i++) text += (i > 0 ? "," : "") + "{\"before\": [\"b" + i + "\"], \"after\": {\"k\": \"a" + i + "\"}}";
        list<Row> rows;
        rows = json::parse(text + "]", rows);
        print::s(rows[0] + " " + rows[9]); // expect: Row([b0], ner, [k: a0]) Row([b9], ner, [k: a9])
        game::end();
    }
}
