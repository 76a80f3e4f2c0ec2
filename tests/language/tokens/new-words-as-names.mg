using std::print;

int const; int list; int virtual; int as; int in; int every; int key; int reload; int char; int length;
int bind(int unbind) { return unbind + 1; }
namespace continue { int as = 4; }

object every { int key = 7; int reload() { return key; } }

void loop() {
    int continue = 0;
    for (int in = 0; in < 2; in++) {
        continue;
        continue++;
    }
    i(continue);
}

object main {
    event create {
        const = 1; list = 2; virtual = 3; as = 4; in = 5; char = 6;
        i(const + list + virtual + as + in + char); // expect: 21
        b(list < as); // expect: true
        i(bind(continue::as)); // expect: 5
        every as = create every;
        i((as as every).reload()); // expect: 7
        list<int> list = [8];
        foreach (int in in list) i(in); // expect: 8
        const char const = 'c';
        s("" + const); // expect: c
        loop(); // expect: 2
        std::game::end();
    }
}
