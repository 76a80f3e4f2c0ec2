// A method goes on changing its item after the list has grown.
using std;

list<Small> smalls = [Small()];
list<Big> bigs = [Big()];
struct Small { int n; void work() { n++; for (int i = 0; i < 500; i++) smalls.add(Small(i)); n += 10; } }
struct Big { int n; int pad[6]; void work() { n++; for (int i = 0; i < 500; i++) bigs.add(Big(i)); n += 10; } }

object main {
    event create {
        smalls[0].work();
        bigs[0].work();
        print::s(smalls[0].n + " " + bigs[0].n + " " + bigs.length); // expect: 11 11 501
        game::end();
    }
}
