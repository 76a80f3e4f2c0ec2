// A lambda cannot assign to a local that it copied.
using std;

object main {
    event create {
        int n;
        vec2 v;
        int array[2];
        fn() a = () => { n = 1; }; // expect error: member
        fn() b = () => { n++; }; // expect error: member
        fn() c = () => { v.x += 1; }; // expect error: member
        fn() d = () => { array[0] = 1; }; // expect error: member
    }
}
