// Each value is held in one kind of place only, while enough garbage is made to collect many times over.
using std::print;

string global_text;
list<list<string>> global_rows;
int serial;

int churn() {
    for (int k = 0; k < 700; k++) {
        list<string> junk = ["junk" + k, "more" + k];
        list<int> ballast = [k];
        int block[200];
        ballast = block;
    }
    return 0;
}
string fresh(string stem) { return stem + ++serial; }
string second(string a, int unused, string b) { churn(); return a + b; }
string row[2]() { return [fresh("r"), fresh("r")]; }
string in_array(string a[2], int unused) { churn(); return a[0] + a[1]; }
string reassigned(string a) { a += "!"; churn(); return a; }
int drop() { global_text = ""; global_rows = []; return churn(); }
string deep(int depth) {
    string own = "d" + depth;
    list<string> held = [own + "x"];
    if (depth == 0) return "" + churn();
    string below = deep(depth - 1);
    return own == "d" + depth && held[0] == own + "x" ? below : "lost at " + depth;
}

object Holder {
    string name = fresh("m");
    list<string> items = [fresh("i")];
    event create(int unused) { }
    void on_name(string old, string now) { name == now ? churn() : 0; s(old + " " + now); }
}

object main {
    event create {
        string local = fresh("l");
        churn();
        s(local); // expect: l1
        s(second(fresh("a"), churn(), fresh("b"))); // expect: a2b3
        s(fresh("t") + churn()); // expect: t40
        s(in_array(row(), churn())); // expect: r5r6
        s(reassigned(fresh("p"))); // expect: p7!
        string big[3000];
        big[2999] = fresh("big");
        list<string[2]> pairs = [[fresh("x"), "" + churn()]];
        s(big[2999] + pairs[0][0]); // expect: big8x9

        global_text = fresh("g");
        s(global_text + drop()); // expect: g100
        global_rows = [[fresh("w"), fresh("w")]];
        foreach (string each in global_rows[0]) s(drop() + each);
        // expect: 0w11
        // expect: 0w12
        foreach (char c in fresh("é")) local += churn() + "" + c;
        s(local); // expect: l10é0103

        Holder holder = create Holder(churn());
        bind(holder.name, holder.on_name);
        holder.name = fresh("n"); // expect: m14 n16
        delete holder;
        churn();
        s(holder.name + holder.items[0]); // expect: n16i15
        s(deep(3000)); // expect: 0
        std::game::end();
    }
}
