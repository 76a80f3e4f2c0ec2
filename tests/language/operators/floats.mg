using std::print;

list<float> hidden = [1];
float v(float n) { return n * hidden[0]; }
int whole(float n) { return n; }
void both(int folded, int computed) { s(folded + " " + computed); }

object main {
    event create {
        f(7 / 2 + 7 / 2.0); // expect: 6.500000
        s(-5.5 % 2 + " " + v(-5.5) % v(2)); // expect: -1.5 -1.5
        s(4 ^ 0.5 + " " + v(2) ^ -1); // expect: 2.0 0.5
        both(-2.9, whole(v(-2.9))); // expect: -2 -2
        both(1e20, v(1e20)); // expect: 2147483647 2147483647
        both(-1e20, v(-1e20)); // expect: -2147483648 -2147483648
        both(0.0 / 0, v(0) / v(0)); // expect: 0 0
        float nan = v(0) / v(0);
        b(nan != nan); // expect: true
        b(nan == nan || nan < 1 || nan >= 1); // expect: false
        b(!(nan < 1)); // expect: true
        b(v(1) / 0 > 1e308); // expect: true
        b(16777217 == v(16777217)); // expect: true
        int n = 10;
        n *= v(1.5);
        i(n); // expect: 10
        n = n * 1.5;
        i(n); // expect: 15
        n %= 4;
        i(n); // expect: 3
        float x = 0.5;
        x++; ++x; x %= 2;
        f(x); // expect: 0.500000
        std::game::end();
    }
}
