// Two enums and a variable may use one name.
using std;

enum Door { Open, Shut }
enum Shop { Shut, Open }
int Open = 7;

object main {
    event create {
        print::s(Door::Open as int + " " + Shop::Open as int + " " + Open); // expect: 0 1 7
        game::end();
    }
}
