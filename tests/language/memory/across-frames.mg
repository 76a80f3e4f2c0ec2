using std::print;

object Link {
    Link next;
    list<list<string>> rows;
    event create(Link rest, int n) { next = rest; rows = [["row" + n]]; }
}

object main {
    Link chain;
    int frame;
    event step {
        chain = create Link(chain, ++frame);
        string junk;
        for (int k = 0; k < 500; k++) junk = "junk " + k;
        if (frame < 100) return;
        int intact;
        for (Link at = chain; at != none; at = at.next) if (at.rows[0][0] == "row" + (100 - intact)) intact++;
        i(intact); // expect: 100
        std::game::end();
    }
}
