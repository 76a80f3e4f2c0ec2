using std::print;

object main {
    event create {
        i(010); // expect: 10
        f(5.); // expect: 5.000000
        f(.5); // expect: 0.500000
        f(1e-3); // expect: 0.001000
        f(2.5E+2); // expect: 250.000000
        i(0xFF); // expect: 255
        i(0xFFFFFFFF); // expect: -1
        i(0xE+1); // expect: 15
        i(-2147483648); // expect: -2147483648
        i(/* a /* b */ 3); // expect: 3
        s("a\"b\\c // d /* e"); // expect: a"b\c // d /* e
        s("one\ntwo
three");
        // expect: one
        // expect: two
        // expect: three
        b("\t\r"[0] == '\t' && "\t\r"[1] == '\r'); // expect: true
        s("" + '\'' + '"' + 'é' + '😀'); // expect: '"é😀
        std::game::end();
    }
}
