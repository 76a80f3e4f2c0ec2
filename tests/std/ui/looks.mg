// A disabled item, a scrolled list, a field that is being edited, and a toolbar in another style.

using std;

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x3A6B8C);
        ui::Menu menu = create ui::Menu("Load");
        menu.at.x = 90;
        menu.list_box(["Cave", "Forest", "Tower", "Lake", "Keep"], (line) => {}, 3);
        menu.field("As", "Zoë", (words) => {}, 8);
        menu.set_enabled(menu.toggle("Hard", true, (on) => {}), false);
        menu.button("Go", () => {});

        ui::Style paper;
        paper.back = 0xF2E8D0;
        paper.item = 0xD8C8A0;
        paper.text = 0x403020;
        ui::set_style(paper);
        ui::Menu bar = create ui::Menu;
        bar.takes_keys = false;
        bar.is_row = true;
        bar.at = vec2(320, 0);
        bar.button("Undo", () => {});
        bar.button("Hint", () => {});
    }
}
