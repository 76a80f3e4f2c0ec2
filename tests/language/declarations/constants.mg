using std::print;

const float MIDDLE = WIDTH / 2;
const int WIDTH = 321;
const string TITLE = "w" + WIDTH + ' ' + (WIDTH > 300 && true);
const int PRIMES[] = [2, 3, 5,];
const char FIRST = TITLE[0];
int cells[PRIMES[2] * PRIMES.length];
float mixed[][] = [[1, 2.5], [WIDTH > 0 ? 3 : 4, -2 ^ 2]];
list<string> names = ["a", TITLE];
object Grid { const int SIZE = 2; int cells[SIZE]; int rows[][] = [PRIMES, PRIMES]; }

object main {
    event create {
        f(MIDDLE); // expect: 160.000000
        s(names[1]); // expect: w321 true
        i(cells.length); // expect: 15
        s(mixed[0][1] + " " + mixed[1][0] + " " + mixed[1][1]); // expect: 2.5 3.0 4.0
        const int LOCAL = WIDTH % 3 + 2;
        int sized[LOCAL];
        i(sized.length + create Grid.cells.length); // expect: 4
        s("" + FIRST + create Grid.rows[1][2]); // expect: w5
        int copy[] = PRIMES;
        copy[0] = 9;
        for (int k = 0; k < 1; k++) i(PRIMES[k]); // expect: 2
        std::game::end();
    }
}
