using std::print;

list<float> hidden = [1];
float v(float n) { return n * hidden[0]; }

object main {
    event create {
        s("a" + 1 + 2 + true + 'c' + 0.5); // expect: a12truec0.5
        s(1 + 2 + "a"); // expect: 3a
        s('x' + "y"); // expect: xy
        s(false + ""); // expect: false
        s(v(3) + " " + (v(0.1) + 0.2) + " " + v(-0.25)); // expect: 3.0 0.30000000000000004 -0.25
        string text = "n";
        text += -2147483648; text += 2.0; text += '!'; text += text;
        s(text); // expect: n-21474836482.0!n-21474836482.0!

        // Strings that grew from one start stay apart.
        string stem;
        for (int k = 0; k < 100; k++) stem += "x";
        string left = stem + "L";
        string right = stem + "R";
        stem += stem;
        s("" + left[100] + right[100] + stem[100] + left.length + " " + stem.length); // expect: LRx101 200
        std::game::end();
    }
}
