using std::print;

object Thing {
    int n = 4;
    event destroy { s("destroy " + std::game::obj_alive(this)); destroy this; delete this; }
    int constant() { return helper(); }
    int helper() { return 9; }
}

object main {
    Thing old;
    event create {
        old = create Thing;
        destroy old; // expect: destroy true
        destroy old;
        delete old;
        old.n++;
        s(old.n + " " + (old != none) + " " + std::game::obj_alive(old)); // expect: 5 true false
        Thing nobody;
        destroy nobody; delete nobody; destroy none;
        i(nobody.constant()); // expect: 9
    }
    int frame;
    event step {
        if (++frame < 3) return;
        Thing newer = create Thing;
        destroy old;
        s((newer == old) + " " + (old == none) + " " + std::game::obj_alive(newer)); // expect: false false true
        i(old.constant()); // expect: 9
        std::game::end();
    }
}
