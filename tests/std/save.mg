using std::save;

void say(string text) { std::print::s(text); }

object main {
    event create {
        set_name("a test");
        if (has("frame")) {
            say("again " + get("frame", 0) + " " + get("name", "") + " " + has("gone"));
            clear();
            say("" + has("name"));
            std::game::end();
            return;
        }
        say(get("best", 7) + " " + get("time", 0.5) + " " + get("won", true) + " " + get("name", "nobody"));
        set("best", -2147483648);
        set("time", 0.1 + 0.2);
        set("won", false);
        set("name", "Zoë \"Z\"");
        set("gone", 1);
        remove("gone");
        say(get("best", 0) + " " + get("time", 0.0) + " " + get("won", true) + " " + get("name", 5));
    }

    // The rewind takes back one of these additions.
    event step { set("frame", get("frame", 0) + 1); }
}
// expect: 7 0.5 true nobody
// expect: -2147483648 0.30000000000000004 false 5
// expect: again 2 Zoë "Z" false
// expect: false
