// A removed object is still a key, and no newer object matches it.
using std;

object Enemy { }

object main {
    event create {
        Enemy old = create Enemy;
        map<Enemy, int> hits = [old: 5];
        delete old;
        wait_frames(2);
        bool mixed;
        for (int i = 0; i < 20; i++) if (hits.has(create Enemy)) mixed = true;
        print::s(hits[old] + " " + mixed + " " + hits.has(none)); // expect: 5 false false
        game::end();
    }
}
