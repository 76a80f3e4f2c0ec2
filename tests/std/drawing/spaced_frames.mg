include "../canvas/letters.mg";

void cells(list<sprite> all) {
    list<string> each;
    foreach (var cell in all) each.add(letters(cell));
    print::s("" + each);
}

object main {
    event create {
        sprite sheet = picture(["KKKKKKK", "KRGKBWK", "KKKKKKK", "KGGKW.K", "KKKKKKK"]);
        cells(spr::spaced_frames(sheet, 2, 1, 1, 1));                       // expect: [RG, BW, GG, W.]
        cells(spr::spaced_frames(spr::cut(sheet, 0, 0, 6, 2), 2, 1, 1, 1)); // expect: [RG, BW]
        cells(spr::spaced_frames(sheet, 2, 1, 1, 2147483647));              // expect: [RG]
        cells(spr::spaced_frames(sheet, 0, 1, 1, 1));                       // expect: []
        cells(spr::spaced_frames(sheet, 2, 1, 6, 0));                       // expect: []
        game::end();
    }
}
