using std::print;

const int ONE = 1;
const int TABLE[] = [4, 5];
const int GAP = ONE > 1 ? 320 / (ONE - 1) : 0;
const int REST = ONE == 1 ? 7 : 9 % (ONE - 1);
const int NESTED = ONE > 1 ? (5 / (ONE - 1) > 2 ? 1 : 2) : 3;
const bool FITS = ONE > 1 && 320 / (ONE - 1) > 8;
const bool EITHER = ONE == 1 || TABLE[ONE + 5] > 0 || 0 ^ -ONE > 0;
const int THIRD = TABLE.length > 2 ? TABLE[2] : -1;
int global = ONE > 1 ? 1 / 0 : 6;
int sized[ONE > 1 ? 8 / (ONE - 1) : 2];

object main {
    event every(ONE > 1 ? 100 / (ONE - 1) : 100) { }
    event create {
        s(GAP + " " + REST + " " + NESTED + " " + FITS + " " + EITHER + " " + THIRD); // expect: 0 7 3 false true -1
        s(global + " " + sized.length); // expect: 6 2
        std::game::end();
    }
}
