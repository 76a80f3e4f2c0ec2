// A function of the library, or an `extern`, is a value.
using std;

extern float cbrt(float x);

object main {
    event create {
        fn(string) show = print::s;
        fn(float) -> float root = math::sqrt;
        fn(float) -> float cube = cbrt;
        fn(int, int) -> int larger = math::max;
        fn(string) -> string upper = str::upper;
        show(root(9) + " " + cube(8) + " " + larger(1, 2) + upper("a")); // expect: 3.0 2.0 2A
        game::end();
    }
}
