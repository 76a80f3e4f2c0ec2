// `as int` and `as float` convert a number.
using std;

const int WHOLE = 2.9 as int;

object main {
    event create {
        float x = -2.9, zero;
        int a = 7, b = 2;
        print::s(x as int + " " + a as float + " " + a as float / b + " " + (a / b) as float + " " + a as int + " " + x as float); // expect: -2 7.0 3.5 3.0 7 -2.9
        print::s((x * 1e20) as int + " " + (zero / zero) as int + " " + x as int as float + " " + WHOLE); // expect: -2147483648 0 -2.0 2
        print::s((x as int < a) + " " + [5, 6][1.5 as int]); // expect: true 6
        game::end();
    }
}
