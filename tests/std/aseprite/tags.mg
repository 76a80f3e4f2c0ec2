// Each direction of a tag, and counts of repeats, sampled ten times a second. The blue frame lasts twice as long.
include "../canvas/letters.mg";

object main {
    event create {
        sprite s = spr::load("files/tags.aseprite");
        foreach (string tag in spr::tags(s)) {
            string shown;
            for (int tenth = 0; tenth < 10; tenth++) shown += letters(spr::animate(s, tag, tenth / 10.0));
            print::s(tag + " " + shown + " " + math::round(spr::duration(s, tag) * 1000));
        }
        // expect: forward RGBBRGBBRG 400
        // expect: reverse BBGRBBGRBB 400
        // expect: bounce RGBBGRGBBG 600
        // expect: bounce back BBGRGBBGRG 700
        // expect: twice RGRGGGGGGG 400
        // expect: there and back RGBBGRRRRR 600
        // expect: still KKKKKKKKKK 100
        show(spr::animate(s, "", 0.6)); // expect: R
        game::end();
    }
}
