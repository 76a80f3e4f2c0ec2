// What the tests of menus share.

using std;

void say(string words) { print::s(time::frame() + " " + words); }

// In the top-left corner, item n of a column has its middle at y = 17 + 21 n, and starts at x = 8.
ui::Menu corner_menu() {
    window::set_size(320, 180);
    ui::Menu menu = create ui::Menu;
    menu.at = vec2();
    return menu;
}

void add_buttons(ui::Menu menu, string names) { foreach (char name in names) menu.button("" + name, () => say("" + name)); }
