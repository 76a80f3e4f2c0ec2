using std::blox;

void say(string text) { std::print::s(text); }
string facts(Frame f) { return f.size_x + "x" + f.size_y + "x" + f.size_z + " " + f.count; }

object main {
    Frame cube = box(1, 1, 1);
    Frame hook;

    event create {
        std::window::set_size(240, 120);
        Frame bar = box(3, 1, 1);
        Frame ell = join(bar, face(0, 0, 0, "S"), box(1, 2, 1), face(0, 1, 0, "N"));
        hook = join(ell, face(2, 2, 0, "F"), cube, face(0, 0, 0, "B"));
        say(facts(ell) + ", " + facts(hook) + ", " + facts(bar)); // expect: 3x3x1 5, 3x3x2 6, 3x1x1 3
        say(ell.has(0, 0, 0) + " " + ell.has(1, 0, 0) + " " + ell.has(-1, 0, 0)); // expect: true false false
        say(same(join(cube, face(0, 0, 0, "W"), box(2, 1, 1), face(1, 0, 0, "E")), bar) + " " + same(bar, box(1, 3, 1))); // expect: true false
        say(same_count(bar, box(1, 3, 1)) + " " + same_count(bar, cube) + " " + open_faces(ell).length); // expect: true false 22

        say(build(cube, [], cube, []).length + " " + build(ell, open_faces(ell), cube, []).length); // expect: 3 21
        // Faces that cannot be glued are passed over.
        list<Face> some = [face(0, 0, 0, "N"), face(0, 0, 0, "E"), face(9, 0, 0, "N"), face(1, 0, 0, "?")];
        say(build(bar, some, cube, []).length + " " + build(bar, some, cube, [face(0, 0, 0, "N")]).length); // expect: 1 0

        // Only the results stay in the game.
        int before;
        foreach (Frame f) before++;
        int made = build(ell, [], ell, []).length;
        foreach (Frame f) before--;
        std::print::b(made > 0 && made == -before); // expect: true
    }

    event draw {
        render(hook, 70, 60, 22);
        render(box(2, 3, 4), 185, 60, 14, std::gfx::Cyan);
        std::game::end();
    }
}
