using std::math;

void say(string text) { std::print::s(text); }
string near(float x) { return std::str::fixed(x, 3) + " "; }

object main {
    event create {
        say(floor(-2.5) + " " + ceil(2.1) + " " + round(2.5) + " " + round(-2.5)); // expect: -3 3 3 -3
        say(abs(-3) + " " + abs(-1.5) + " " + sign(-0.1) + " " + sign(0) + " " + sign(7)); // expect: 3 1.5 -1 0 1
        say(min(2, 3) + " " + min(2, 1.5) + " " + max(2, 3) + " " + max(2.0, 1)); // expect: 2 1.5 3 2.0
        say(clamp(9, 0, 5) + " " + clamp(-1, 0, 5) + " " + clamp(0.5, 0, 1)); // expect: 5 0 0.5
        say(wrap(-1, 0, 5) + " " + wrap(12, 1, 6) + " " + wrap(3, 2, 2) + " " + wrap(-0.5, 0, 2)); // expect: 4 2 2 1.5
        say(wrap(-2147483648, 0, 2147483647) + " " + wrap(-1e-20, 0, 1)); // expect: 2147483646 0.0
        say(approach(0, 5, 2) + " " + approach(4, 5, 2) + " " + approach(1.0, 0, 0.25)); // expect: 2 5 0.75
        say(lerp(2, 4, 0.25) + " " + pow(2, -1) + " " + log2(8) + " " + log10(1000)); // expect: 2.5 0.5 3.0 3.0
        say(near(exp(1)) + near(log(exp(2))) + distance(1, 1, 4, 5)); // expect: 2.718 2.000 5.0
        say(degrees(angle(1, 1, 1, 9)) + " " + (radians(360) == TAU)); // expect: 90.0 true
        say(near(degrees(turn(radians(350), radians(10)))) + sqrt(9)); // expect: 20.000 3.0
        say(near(sin(PI / 6)) + near(cos(PI)) + near(tan(PI / 4)) + "."); // expect: 0.500 -1.000 1.000 .
        say(near(asin(1)) + near(acos(1)) + near(atan(1)) + near(atan2(-1, 0)) + "."); // expect: 1.571 0.000 0.785 -1.571 .

        say(ease_in(0.5) + " " + ease_out(0.5) + " " + ease_in_out(0.25)); // expect: 0.25 0.75 0.15625
        say(near(ease_back(-1)) + near(ease_elastic(0)) + near(ease_bounce(0)) + "."); // expect: 0.000 0.000 0.000 .
        say(ease_back(1) + " " + ease_elastic(2) + " " + ease_bounce(1)); // expect: 1.0 1.0 1.0
        say("" + (ease_back(0.6) > 1) + (ease_elastic(0.14) > 1) + (ease_bounce(6.0 / 11) == 0.75)); // expect: truetruetrue

        int rolls[7];
        int lucky;
        for (int i = 0; i < 6000; i++) {
            rolls[irandom_range(1, 6)]++;
            if (chance(0.25)) lucky++;
            float x = frandom_range(-2, 3);
            std::test::assert(x >= -2 && x < 3, "a random float is in its range");
            float here = noise(i / 100.0, -3.3);
            std::test::assert(here >= 0 && here < 1, "noise is in its range");
            std::test::assert(abs(noise((i + 1) / 100.0, -3.3) - here) < 0.016, "noise is smooth");
        }
        for (int side = 1; side <= 6; side++) std::test::assert(abs(rolls[side] - 1000) < 120, "the die is fair");
        say(rolls[0] + " " + (abs(lucky - 1500) < 130) + " " + irandom_range(4, 4)); // expect: 0 true 4
        say("" + (noise(1) != noise(2)) + (noise(1) == noise(1, 0))); // expect: truetrue

        set_seed(5);
        string first = irandom(1000) + " " + frandom() + " " + irandom_range(2147483647, -2147483648);
        set_seed(5);
        string again = irandom(1000) + " " + frandom() + " " + irandom_range(-2147483648, 2147483647);
        std::print::b(first == again); // expect: true
        std::game::end();
    }
}
