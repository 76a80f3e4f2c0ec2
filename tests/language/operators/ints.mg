// Each answer comes twice: once folded by the compiler, and once from values that it cannot know.
using std::print;

list<int> hidden = [0];
int v(int n) { return n + hidden[0]; }
void both(int folded, int computed) { s(folded + " " + computed); }

object main {
    event create {
        both(2147483647 + 1, v(2147483647) + v(1)); // expect: -2147483648 -2147483648
        both(65536 * 65537, v(65536) * v(65537)); // expect: 65536 65536
        both(-7 / 2, v(-7) / v(2)); // expect: -3 -3
        both(-7 / 2, v(-7) / 2); // expect: -3 -3
        both(-7 % 4, v(-7) % 4); // expect: -3 -3
        both(7 % -4, v(7) % v(-4)); // expect: 3 3
        both(-2147483648 / -1, v(-2147483648) / v(-1)); // expect: -2147483648 -2147483648
        both(-2147483648 / -1, v(-2147483648) / -1); // expect: -2147483648 -2147483648
        both(-2147483648 % -1, v(-2147483648) % v(-1)); // expect: 0 0
        both(- -2147483648, -v(-2147483648)); // expect: -2147483648 -2147483648
        both(-8 >> 1, v(-8) >> v(1)); // expect: -4 -4
        both(1 << 31, v(1) << v(31)); // expect: -2147483648 -2147483648
        both(1 << 33, v(1) << v(33)); // expect: 2 2
        both(12 & 10, v(12) & v(10)); // expect: 8 8
        both(12 | 10, v(12) | v(10)); // expect: 14 14
        both(12 ~ 10, v(12) ~ v(10)); // expect: 6 6
        both(~12, ~v(12)); // expect: -13 -13
        both(3 ^ 4, v(3) ^ v(4)); // expect: 81 81
        both(0 ^ 0, v(0) ^ v(0)); // expect: 1 1
        both(2 ^ 32, v(2) ^ v(32)); // expect: 0 0
        both(2 ^ -1, v(2) ^ v(-1)); // expect: 0 0
        both(-1 ^ -3, v(-1) ^ v(-3)); // expect: -1 -1
        std::game::end();
    }
}
