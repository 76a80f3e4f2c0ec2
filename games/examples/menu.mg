// A pause menu with every kind of item, for the mouse, a finger, the keyboard and a gamepad. Escape or Start opens it.

using std;

object main {
    string name = "Pip";
    float angle, speed = 0.5;
    bool has_orbit = true;
    int size = 1, color = gfx::Cyan;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        action::set("pause", [key::Escape, pad::Start]);
        action::set("hurry", [key::Space, pad::A]);
    }

    ui::Menu open_menu(string title) {
        ui::Menu menu = create ui::Menu(title);
        menu.on_close = () => game::set_paused(ui::is_open());
        game::set_paused(true);
        return menu;
    }

    void pause() {
        ui::Menu menu = open_menu("Paused");
        menu.field("Name", name, (words) => { name = words; }, 8);
        menu.slider("Speed", speed, (value) => { speed = value; });
        menu.toggle("Orbit", has_orbit, (on) => { has_orbit = on; });
        menu.choice("Size", ["Small", "Middle", "Large"], size, (chosen) => { size = chosen; });
        menu.binding("Hurry", "hurry");
        menu.button("Colour...", pick_color);
    }

    void pick_color() {
        ui::Menu menu = open_menu("Colour");
        menu.label("Escape goes back");
        menu.list_box(["Red", "Gold", "Lime", "Green", "Cyan", "Blue", "Violet", "Pink"], (i) => {
            color = gfx::hsv(i / 8.0, 0.7, 1);
            menu.close();
        });
    }

    event step {
        angle += speed * (action::is_down("hurry") ? 0.2 : 0.05);
        if (action::is_pressed("pause")) pause();
    }

    event draw {
        vec2 at = vec2(160 + 125 * math::cos(angle), 85 + 55 * math::sin(angle));
        if (has_orbit) gfx::ellipse_outline(160, 85, 125, 55, 0x4A5684);
        gfx::circle(at, 6 + 6 * size, color);
        text::render(name, at + vec2(0, 8 + 6 * size), 12, gfx::White, text::Center);
        if (not ui::is_open()) text::render("Escape pauses", 160, 79, 12, gfx::LightGray, text::Center);
    }
}
