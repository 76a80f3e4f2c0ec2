// Typed text, and strings: type something, and rub it out with BackSpace.

using std;

object main {
    string note;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event key(key::BackSpace) { note = str::slice(note, 0, note.length - 1); }
    event step { note = str::slice(note + key::typed(), 0, 140); }

    event draw {
        gfx::rect(30, 24, 260, 120, 0xFFF3C4);
        gfx::rect(30, 24, 260, 22, gfx::Yellow);
        text::render("Type a note", 40, 29, 12, gfx::Brown);
        string cursor = time::frame() % 60 < 40 ? "_" : " ";
        text::render_wrapped(note + cursor, 40, 56, 240, 12, 0x1D2440);

        list<string> words = str::split(note, " ");
        words.remove_if((word) => word == "");
        text::render("Words: " + words.length + "  Length: " + note.length, 290, 152, 12, gfx::LightGray, text::Right);
    }
}
