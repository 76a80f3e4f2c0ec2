// The new words are free as names of variables.
int struct = 1;
int enum = 2;
int include = 3;

object main {
    event create {
        int map = 1; int var = 2; int fn = 3; int case = 4; int default = 5; int switch = 6;
        int and = 7; int or = 8; int not = 9; int start = 10; int wait = 11; int vec2 = 12;
        var = 20; start++; not -= 1; default *= 2; case++; switch = 1; fn--; ++wait;
        std::print::s(var + " " + start + " " + not + " " + default + " " + case + " " + switch + " " + fn + " " + wait); // expect: 20 11 8 10 5 1 2 12
        std::print::s((not - 1) + " " + (start - 1) + " " + (and + or) + " " + (map < var) + " " + (not ~ 1)); // expect: 7 10 15 true 9
        std::print::i(map < var ? default : case); // expect: 10
        std::print::i(struct + enum + include + vec2); // expect: 18
        std::game::end();
    }
}
