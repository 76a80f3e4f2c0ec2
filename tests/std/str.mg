using std::str;

void say(string text) { std::print::s(text); }
string all(list<string> parts) { return parts.length + ":" + join(parts, "|"); }

object main {
    event create {
        say(slice("héllo", 1, 3) + slice("héllo", 3) + slice("abc", -5, 99) + slice("abc", 2, 1)); // expect: élloabc
        say(find("éa-éa", "a") + " " + find("éa-éa", "a", 2) + " " + find("abc", "z")); // expect: 1 4 -1
        say(find("abc", "", 3) + " " + find("abc", "", 4) + " " + find("abc", "b", -9)); // expect: 3 -1 1
        say("" + contains("abc", "bc") + starts_with("abc", "b") + ends_with("abc", "c")); // expect: truefalsetrue
        say(all(split("a,,b", ",")) + " " + all(split("", ",")) + " " + all(split("hé", ""))); // expect: 3:a||b 1: 2:h|é
        say(all(lines("a\r\n\nb\n")) + " " + all(lines(""))); // expect: 3:a||b 0:
        say(replace("a-b-c", "-", "+=") + replace("x", "", "y") + repeat("ab", 2) + repeat("z", -1)); // expect: a+=b+=cxabab
        say(trim(" \ta b\n") + upper("straße") + lower("ÉA")); // expect: a bSTRASSEéa
        say(pad_left("7", 3, '0') + pad_right("é", 3, '.') + pad_left("long", -2147483648, ' ')); // expect: 007é..long
        say(fixed(3.14159, 2) + " " + fixed(2, 0) + " " + fixed(-0.001, 2) + " " + fixed(0.0 / 0, 1)); // expect: 3.14 2 0.00 nan
        say(to_int(" -12 ") + " " + to_int("1.5") + " " + to_int("9999999999", -1)); // expect: -12 0 -1
        say(to_float("1e2") + " " + to_float("x") + " " + to_float("nan", 4)); // expect: 100.0 0.0 4.0
        say("" + is_int("12") + is_int("") + is_float(".5") + is_float("inf")); // expect: truefalsetruefalse
        say(code('é') + " " + from_code(65) + " " + code(from_code(0xD800))); // expect: 233 A 65533
        say("" + is_digit('7') + is_digit('a') + is_letter('é') + is_letter('1') + is_space('\n')); // expect: truefalsetruefalsetrue

        // The pieces survive the collections that making them brings on.
        list<string> kept = split(repeat("word ", 1000), " ");
        for (int i = 0; i < 300; i++) split(repeat("other ", 1000), " ");
        std::print::b(join(kept, " ") == repeat("word ", 1000)); // expect: true
        std::game::end();
    }
}
