// Listed and stacked labels share a body, and no body falls into the next.
using std;

object main {
    event create {
        string seen;
        for (int n = 0; n < 9; n++) switch (n) {
            case 1, 2: seen += "a";
            case 3:
            case 4, 5: seen += "b"; seen += "c";
            case 6: { }
            case 7: break;
            case 8:
            default: seen += "d";
        }
        print::s(seen); // expect: daabcbcbcd
        game::end();
    }
}
