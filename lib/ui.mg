/// Menus, for the mouse, a finger, the keyboard and a gamepad.
///
/// ```mg members
/// event key(key::Escape) {
///     game::set_paused(true);
///     ui::Menu menu = create ui::Menu("Paused");
///     menu.on_close = () => game::set_paused(false);
///     menu.button("Resume", menu.close);
///     menu.slider("Volume", snd::master_volume(), (volume) => snd::set_master_volume(volume));
/// }
/// ```
///
/// The arrows, Tab, the cross and the left stick move. Return, Space and A press. Escape and B close the menu, unless it `stays_open`.

/// Whether any menu that takes the keys is open.
bool is_open() { return inner::newest() != none; }
/// Whether the pointer is over a menu, so that a click there is not the game's.
bool has_mouse() {
    foreach (Menu menu) if (inner::is_shown(menu) and menu.menu_box.has(std::mouse::position())) return true;
    return false;
}
/// Sets the look of the menus that are created from now on.
void set_style(Style style) { inner::style = style; }

/// The look of a menu.
struct Style {
    /// The size of its text, from which all else follows. 0 suits it to the canvas.
    float size;
    /// The colours of the menu, of each item, of its text, and of what is chosen. `back` is also the dark parts of items, even if it is clear.
    int back = 0x141B2035, item = 0x2F3757, text = 0xF2F4FA, accent = 0xFFC94A;
    /// What covers the game behind a menu that takes the keys.
    int shade = 0x90000000;
    /// A picture to stretch behind the items in place of `back`, as `spr::render_panel` does, with a third of it for each corner.
    sprite panel;
    /// A font file. `""` is the game's font.
    string font;
}

/// A column or row of items, each of which calls a function when the player uses it. Adding one gives its number. Of the menus that
/// take the keys, only the newest shows, so a button opens a submenu by creating it. A menu runs during a pause.
object Menu : inner::Items {
    /// An empty column in the middle of the canvas.
    event create(string title = "") {
        this.title = title;
        style = inner::style;
        at = vec2(std::window::width(), std::window::height()) / 2;
        menu_quiet_frame = std::time::frame();
        std::game::run_while_paused(this);
    }

    /// What stands at its top.
    string title;
    /// Where its centre is on the canvas. It is moved in if it would not fit.
    vec2 at;
    /// Whether its items lie side by side.
    bool is_row;
    /// If not, it is a toolbar: it answers only the mouse, and not while another menu takes the keys.
    bool takes_keys = true;
    /// Whether Escape and B leave it open, as they should a title menu.
    bool stays_open;
    /// The item that the keys work on.
    int focus;
    /// For `gfx::use_layer`.
    int layer = 1000000;
    /// How it looks.
    Style style;
    /// What `close` calls.
    fn() on_close;
    /// What it calls when the focus moves, and when an item is used. These are for sounds.
    fn() on_move, on_use;

    /// Adds a line of text, or several. With a `value`, the two stand at the left and the right.
    int label(string text, string value = "") { return menu_add(inner::Item(inner::Kind::Label, text, 0, none, value)); }
    /// Adds a button.
    int button(string text, fn() on_press) { return menu_add(inner::Item(inner::Kind::Button, text, 0, (value, words) => on_press())); }
    /// Adds a switch.
    int toggle(string text, bool on, fn(bool) on_change) {
        return menu_add(inner::Item(inner::Kind::Toggle, text, on ? 1 : 0, (value, words) => on_change(value == 1)));
    }
    /// Adds a slider that goes from 0 to 1.
    int slider(string text, float value, fn(float) on_change) {
        return menu_add(inner::Item(inner::Kind::Slider, text, inner::share(value), (value, words) => on_change(value)));
    }
    /// Adds a field for up to `most` chars. A gamepad spells with the cross.
    int field(string text, string value, fn(string) on_change, int most = 12) {
        return menu_add(inner::Item(inner::Kind::Field, text, 0, (value, words) => on_change(words), value, most));
    }
    /// Adds one of several options, which left and right go through.
    int choice(string text, list<string> options, int chosen, fn(int) on_change) {
        chosen = std::math::clamp(chosen, 0, std::math::max(options.length - 1, 0));
        return menu_add(inner::Item(inner::Kind::Choice, text, chosen, (value, words) => on_change(value as int), "", 0, options));
    }
    /// Adds a list that shows `rows` of its lines, and scrolls. It shares `lines`, so it shows any change to them.
    int list_box(list<string> lines, fn(int) on_press, int rows = 5) {
        return menu_add(inner::Item(inner::Kind::List, "", 0, (value, words) => on_press(value as int), "", std::math::max(rows, 1), lines));
    }
    /// Adds the key of an [action](#action). Pressing it asks for a new key or button, and calls `action::save`.
    int binding(string text, string action) { return menu_add(inner::Item(inner::Kind::Binding, text, 0, none, action)); }

    /// Changes an item's text.
    void set_text(int item, string text) { if (menu_has(item)) menu_items[item].text = text; }
    /// Greys an item out, or brings it back.
    void set_enabled(int item, bool on) { if (menu_has(item)) menu_items[item].is_enabled = on; }
    /// The line of a list that the player is on, or the option of a choice.
    int chosen(int item) { return menu_has(item) ? menu_items[item].value as int : 0; }
    /// The middle of an item on the canvas, as it was last laid out.
    vec2 center_of(int item) { return menu_has(item) ? menu_items[item].box.center() : at; }
    /// Removes every item.
    void clear() { menu_items.clear(); menu_held = menu_followed = -1; menu_is_editing = false; }
    /// Deletes the menu, and then calls `on_close`.
    void close() {
        if (not std::game::obj_alive(this)) return;
        delete this;
        foreach (Menu other) other.menu_quiet_frame = std::time::frame();
        if (on_close != none) on_close();
    }

    event step { inner::respond(this); }
    event draw { inner::render(this); }
}

private namespace inner {
    namespace gfx = std::gfx;
    namespace key = std::key;
    namespace math = std::math;
    namespace mouse = std::mouse;
    namespace pad = std::pad;
    namespace text = std::text;

    const string LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ";
    // In frames at 60 a second.
    const int REPEAT_AFTER = 24, REPEAT_EVERY = 5;
    std::ui::Style style;

    enum Kind { Label, Button, Toggle, Slider, Field, Choice, List, Binding }

    struct Box {
        float x, y, w, h;

        bool has(vec2 at) { return std::geom::point_box(at.x, at.y, x, y, w, h); }
        vec2 center() { return vec2(x + w / 2, y + h / 2); }
    }

    struct Item {
        Kind kind;
        string text;
        float value;
        fn(float, string) tell;
        string words;
        // Of a field's chars, or a list's rows.
        int most;
        list<string> options;
        bool is_enabled = true;
        int first_row;
        // All of it, and the part at its right that shows its value.
        Box box, control;

        bool takes_focus() { return is_enabled and kind != Kind::Label; }
    }

    object Items {
        list<Item> menu_items;
        Box menu_box;
        // Where the items show, and how far they are scrolled if they do not all fit there.
        Box menu_view;
        float menu_scroll, menu_size;
        // The key that opened it, or closed a submenu, must not also work here.
        int menu_quiet_frame;
        int menu_held = -1;
        // The focus that the view last went to. The wheel and a finger may scroll away from it.
        int menu_followed = -1;
        vec2 menu_pointer = mouse::position(), menu_grip;
        bool menu_was_dragged, menu_is_editing;
        int menu_way, menu_way_frames, menu_erase_frames;

        bool menu_has(int item) { return item >= 0 and item < menu_items.length; }
        int menu_add(Item item) {
            menu_items.add(item);
            return menu_items.length - 1;
        }
    }

    float share(float value) { return value > 1 ? 1 : value > 0 ? value : 0; }

    std::ui::Menu newest() {
        std::ui::Menu found;
        foreach (std::ui::Menu menu) if (menu.takes_keys) found = menu;
        return found;
    }
    bool is_shown(std::ui::Menu menu) { return not menu.takes_keys or menu == newest(); }

    // Layout. It comes with drawing, where the font can be chosen.

    float row_height(float size) { return math::round(size * 1.5); }

    float control_width(Item item, float size) {
        float widest;
        foreach (string option in item.options) widest = math::max(widest, text::width(option, size));
        switch (item.kind) {
            case Label: return text::width(item.words, size);
            case Toggle: return 2 * size;
            case Slider: return 6 * size;
            case Field: return text::width("n", size) * math::clamp(item.most + 1, 4, 17) + size / 2;
            case Choice: return widest + 2.5 * size;
            case List: return widest + size / 2;
            case Binding: return math::max(text::width("Press a key", size), text::width(std::action::label(item.words), size)) + size / 2;
            default: return 0;
        }
    }

    void lay_out(std::ui::Menu menu) {
        int height = std::window::height();
        float size = menu.menu_size = menu.style.size > 0 ? menu.style.size : height < 400 ? 12 : height < 900 ? 24 : 36;
        float pad = math::round(size * 2 / 3), gap = math::round(size / 4);
        float top = menu.title == "" ? 0 : text::height(menu.title, size) + pad;
        vec2 all;
        for (int i = 0; i < menu.menu_items.length; i++) {
            Item item = menu.menu_items[i];
            float control = control_width(item, size), words = text::width(item.text, size);
            float w = math::ceil(words + control + (words > 0 and control > 0 ? size : 0) + 2 * pad), h = row_height(size);
            h = item.kind == Kind::List ? h * item.most : h + math::max(text::height(item.text, size) - text::height("n", size), 0);
            menu.menu_items[i].box = Box(menu.is_row ? all.x : 0, menu.is_row ? 0 : all.y, w, h);
            menu.menu_items[i].control.w = control;
            all = menu.is_row ? vec2(all.x + w + gap, math::max(all.y, h + gap)) : vec2(math::max(all.x, w + gap), all.y + h + gap);
        }
        all -= vec2(gap, gap);
        float inside = math::max(math::max(all.x, text::width(menu.title, size)), menu.is_row ? 0 : 9 * size);
        vec2 whole = vec2(inside + 2 * pad, math::min(all.y + top + 2 * pad, height));
        float x = math::round(math::max(math::min(menu.at.x - whole.x / 2, std::window::width() - whole.x), 0));
        float y = math::round(math::max(math::min(menu.at.y - whole.y / 2, height - whole.y), 0));
        menu.menu_box = Box(x, y, whole.x, whole.y);
        Box view = menu.menu_view = Box(x + pad, y + pad + top, inside, whole.y - top - 2 * pad);
        if (menu.menu_has(menu.focus) and menu.focus != menu.menu_followed) {
            menu.menu_followed = menu.focus;
            Box wanted = menu.menu_items[menu.focus].box;
            // The keys reach labels at either end only with the item next to them.
            if (menu.focus == next_item(menu, 0, -1)) menu.menu_scroll = all.y;
            if (menu.focus == next_item(menu, -1, 1)) menu.menu_scroll = 0;
            menu.menu_scroll = math::min(math::max(menu.menu_scroll, wanted.y + wanted.h - view.h), wanted.y);
        }
        menu.menu_scroll = math::max(math::min(menu.menu_scroll, all.y - view.h), 0);
        for (int i = 0; i < menu.menu_items.length; i++) {
            Box box = menu.menu_items[i].box;
            box.x += view.x + (menu.is_row ? math::floor((inside - all.x) / 2) : 0);
            box.y += view.y - math::round(menu.menu_scroll);
            if (not menu.is_row) box.w = inside;
            float control = menu.menu_items[i].control.w;
            menu.menu_items[i].box = box;
            menu.menu_items[i].control = Box(box.x + box.w - pad - control, box.y, control, box.h);
        }
    }

    // Input.

    void respond(std::ui::Menu menu) {
        bool has_moved = mouse::position() != menu.menu_pointer;
        menu.menu_pointer = mouse::position();
        if (newest() != (menu.takes_keys ? menu : none)) { menu.menu_held = -1; return; }
        int way = next_way(menu);
        if (menu.takes_keys and not (menu.menu_has(menu.focus) and menu.menu_items[menu.focus].takes_focus())) {
            menu.menu_is_editing = false;
            menu.focus = next_item(menu, menu.menu_has(menu.focus) ? menu.focus : -1, 1);
        }
        if (menu.menu_quiet_frame == std::time::frame()) return;
        bool confirms = key::is_pressed(key::Return) or pad::is_pressed(pad::A);
        bool cancels = key::is_pressed(key::Escape) or pad::is_pressed(pad::B);
        if (menu.menu_is_editing and menu.menu_has(menu.focus)) {
            if (menu.menu_items[menu.focus].kind == Kind::Binding) { listen(menu); return; }
            menu.menu_is_editing = not (confirms or cancels or key::is_pressed(key::Tab) or mouse::is_pressed(mouse::Left));
            type(menu, way);
            if (not mouse::is_pressed(mouse::Left)) return;
        }
        if (point(menu, has_moved) or not menu.takes_keys) return;
        if (confirms or way != 0 or key::is_pressed(key::Space)) menu.menu_followed = -1;
        if (cancels and not menu.stays_open) menu.close();
        else if (not menu.menu_has(menu.focus)) return;
        else if (confirms or key::is_pressed(key::Space)) use(menu, menu.focus);
        else if (key::is_pressed(key::Tab)) move_focus(menu, key::is_down(key::LShift) or key::is_down(key::RShift) ? -1 : 1);
        else if (way != 0) steer(menu, way);
    }

    bool is_held(int k, int button, float stick) {
        return key::is_down(k) or key::is_pressed(k) or pad::is_down(button) or pad::is_pressed(button) or stick >= 0.5;
    }

    bool repeats(int frames) {
        int after = REPEAT_AFTER * std::window::fps() / 60, period = math::max(REPEAT_EVERY * std::window::fps() / 60, 1);
        return frames == 0 or frames >= after and (frames - after) % period == 0;
    }

    // -1 and 1 are left and right, and -2 and 2 up and down. One that is held comes again and again.
    int next_way(std::ui::Menu menu) {
        float x = pad::axis(pad::LeftX), y = pad::axis(pad::LeftY);
        int way = is_held(key::Up, pad::Up, -y) ? -2 : is_held(key::Down, pad::Down, y) ? 2
            : is_held(key::Left, pad::Left, -x) ? -1 : is_held(key::Right, pad::Right, x) ? 1 : 0;
        bool is_new = way != menu.menu_way or key::any_pressed() or std::action::pressed_input() != std::action::None;
        menu.menu_way_frames = is_new ? 0 : menu.menu_way_frames + 1;
        menu.menu_way = way;
        return repeats(menu.menu_way_frames) ? way : 0;
    }

    int next_item(std::ui::Menu menu, int from, int by) {
        for (int i = 1; i <= menu.menu_items.length; i++) {
            int item = math::wrap(from + i * by, 0, menu.menu_items.length);
            if (menu.menu_items[item].takes_focus()) return item;
        }
        return -1;
    }

    void moved(std::ui::Menu menu) { if (menu.on_move != none) menu.on_move(); }

    void move_focus(std::ui::Menu menu, int by) {
        menu.focus = next_item(menu, menu.focus, by);
        moved(menu);
    }

    void steer(std::ui::Menu menu, int way) {
        Item item = menu.menu_items[menu.focus];
        int by = math::sign(way), line = item.value as int + by;
        bool is_vertical = math::abs(way) == 2;
        if (item.kind == Kind::List and is_vertical and line >= 0 and line < item.options.length) {
            menu.menu_items[menu.focus].value = line;
            moved(menu);
        } else if (is_vertical != menu.is_row) move_focus(menu, by);
        else adjust(menu, menu.focus, is_vertical ? -by : by);
    }

    void adjust(std::ui::Menu menu, int index, int by) {
        Item item = menu.menu_items[index];
        switch (item.kind) {
            case Toggle: change(menu, index, by > 0 ? 1 : 0);
            case Slider: change(menu, index, share(math::round(item.value * 20 + by) / 20.0));
            case Choice: if (item.options.length > 0) change(menu, index, math::wrap(item.value as int + by, 0, item.options.length));
            default: return;
        }
    }

    void change(std::ui::Menu menu, int index, float value) {
        if (menu.menu_items[index].value == value) return;
        menu.menu_items[index].value = value;
        tell(menu, index);
    }

    // What it calls may change the menu in any way, so nothing follows this.
    void tell(std::ui::Menu menu, int index) {
        Item item = menu.menu_items[index];
        if (menu.on_use != none) menu.on_use();
        if (item.tell != none) item.tell(item.value, item.words);
    }

    void use(std::ui::Menu menu, int index) {
        Item item = menu.menu_items[index];
        switch (item.kind) {
            case Button: tell(menu, index);
            case List: if (item.value < item.options.length) tell(menu, index);
            case Toggle: change(menu, index, 1 - item.value);
            case Choice: adjust(menu, index, 1);
            case Field, Binding: menu.menu_is_editing = true;
            default: return;
        }
    }

    void listen(std::ui::Menu menu) {
        int input = std::action::pressed_input();
        if (input == std::action::None) return;
        menu.menu_is_editing = false;
        // A finger has no Escape.
        if (key::is_pressed(key::Escape) or input == mouse::Left) return;
        std::action::rebind(menu.menu_items[menu.focus].words, input);
        std::action::save();
        tell(menu, menu.focus);
    }

    void type(std::ui::Menu menu, int way) {
        Item item = menu.menu_items[menu.focus];
        string words = item.words;
        bool erases = key::is_down(key::BackSpace) or key::is_pressed(key::BackSpace);
        menu.menu_erase_frames = key::is_pressed(key::BackSpace) ? 0 : menu.menu_erase_frames + 1;
        if (way == -1 or erases and repeats(menu.menu_erase_frames)) words = std::str::slice(words, 0, words.length - 1);
        else if (way == 1 or way != 0 and words == "") words += "A";
        else if (way != 0) {
            int letter = std::str::find(LETTERS, std::str::upper("" + words[words.length - 1]));
            words = std::str::slice(words, 0, words.length - 1) + LETTERS[math::wrap(letter - way / 2, 0, LETTERS.length)];
        }
        words = std::str::slice(words + key::typed(), 0, math::max(item.most, item.words.length));
        if (words == item.words) return;
        menu.menu_items[menu.focus].words = words;
        tell(menu, menu.focus);
    }

    // Returns whether the mouse did anything. A press counts when it ends on the item where it began, so a finger can drag to scroll.
    bool point(std::ui::Menu menu, bool has_moved) {
        vec2 at = mouse::position();
        int under = -1;
        for (int i = 0; i < menu.menu_items.length and menu.menu_view.has(at); i++) {
            if (menu.menu_items[i].takes_focus() and menu.menu_items[i].box.has(at)) under = i;
        }
        if (mouse::is_pressed(mouse::Left)) {
            menu.menu_held = under;
            menu.menu_grip = at;
            menu.menu_was_dragged = false;
        }
        bool is_pointing = mouse::is_pressed(mouse::Left) or has_moved and menu.menu_held < 0;
        if (is_pointing and (under >= 0 or not menu.takes_keys)) hover(menu, under, at);
        if (mouse::wheel() != 0 and menu.menu_box.has(at)) scroll(menu, under, -mouse::wheel());
        int held = menu.menu_held;
        if (not menu.menu_has(held)) return false;
        if (not mouse::is_down(mouse::Left)) menu.menu_held = -1;
        Item item = menu.menu_items[held];
        int rows = ((menu.menu_grip.y - at.y) / row_height(menu.menu_size)) as int;
        if (item.kind == Kind::Slider and menu.menu_grip.x >= item.control.x - menu.menu_size) {
            change(menu, held, share((at.x - item.control.x) / item.control.w));
        } else if (rows != 0) {
            menu.menu_grip.y -= rows * row_height(menu.menu_size);
            menu.menu_was_dragged = scroll(menu, held, rows) or menu.menu_was_dragged;
        } else if (menu.menu_held < 0 and under == held and not menu.menu_was_dragged) {
            bool goes_back = item.kind == Kind::Choice and item.control.has(at) and at.x < item.control.center().x;
            if (goes_back) adjust(menu, held, -1);
            else if (item.kind != Kind::List or line_at(menu, item, at) == item.value) use(menu, held);
        }
        return true;
    }

    int line_at(std::ui::Menu menu, Item item, vec2 at) { return item.first_row + math::floor((at.y - item.box.y) / row_height(menu.menu_size)); }

    void hover(std::ui::Menu menu, int index, vec2 at) {
        bool is_new = menu.focus != index and index >= 0;
        menu.focus = menu.menu_followed = index;
        if (index >= 0 and menu.menu_items[index].kind == Kind::List) {
            Item item = menu.menu_items[index];
            int line = line_at(menu, item, at);
            if (line < item.options.length and line != item.value) { menu.menu_items[index].value = line; is_new = true; }
        }
        if (is_new) moved(menu);
    }

    // Returns whether there was anything to scroll.
    bool scroll(std::ui::Menu menu, int index, int rows) {
        if (index >= 0 and menu.menu_items[index].kind == Kind::List and menu.menu_items[index].options.length > menu.menu_items[index].most) {
            Item item = menu.menu_items[index];
            item.first_row = math::clamp(item.first_row + rows, 0, item.options.length - item.most);
            item.value = math::clamp(item.value as int, item.first_row, item.first_row + item.most - 1);
            menu.menu_items[index] = item;
            return true;
        }
        if (menu.menu_box.h < std::window::height()) return false;
        menu.menu_scroll += rows * row_height(menu.menu_size);
        return true;
    }

    // Drawing.

    void render(std::ui::Menu menu) {
        if (not is_shown(menu)) return;
        std::ui::Style style = menu.style;
        gfx::use_screen();
        gfx::use_layer(menu.takes_keys ? menu.layer : menu.layer - 1);
        if (style.font != "") text::use_font(style.font);
        lay_out(menu);
        Box box = menu.menu_box, view = menu.menu_view;
        float size = menu.menu_size;
        if (menu.takes_keys) gfx::fill(style.shade);
        if (std::spr::width(style.panel) > 0) {
            std::spr::render_panel(style.panel, box.x, box.y, box.w, box.h, std::spr::width(style.panel) / 3);
        } else {
            gfx::rounded_rect(box.x, box.y + size / 4, box.w, box.h, size / 2, gfx::fade(gfx::Black, gfx::alpha(style.back) / 800.0));
            gfx::rounded_rect(box.x, box.y, box.w, box.h, size / 2, style.back);
            gfx::rounded_rect_outline(box.x, box.y, box.w, box.h, size / 2, gfx::fade(style.item, gfx::alpha(style.back) / 255.0), size / 12);
        }
        text::render(menu.title, box.center().x, box.y + (view.x - box.x), size, style.accent, text::Center);
        gfx::use_clip(view.x as int, view.y as int, math::ceil(view.w), math::ceil(view.h));
        for (int i = 0; i < menu.menu_items.length; i++) draw_item(menu, i);
    }

    void write(string words, float x, Box box, float size, int color, int align) {
        text::render(words, x, box.y + math::ceil((box.h - text::height(words, size)) / 2), size, color, align);
    }

    // The end of the text, as much as fits.
    string tail(string words, float width, float size) {
        while (words != "" and text::width(words, size) > width) words = std::str::slice(words, 1);
        return words;
    }

    void draw_item(std::ui::Menu menu, int index) {
        Item item = menu.menu_items[index];
        std::ui::Style style = menu.style;
        Box box = item.box, part = item.control;
        float size = menu.menu_size, radius = size / 4, middle = math::round(box.center().y);
        bool has_focus = index == menu.focus and item.takes_focus() and (menu.takes_keys or box.has(mouse::position()) and newest() == none);
        bool is_editing = menu.menu_is_editing and index == menu.focus, is_lit = has_focus and item.kind == Kind::Button;
        int dark = style.back & 0xFFFFFF, faint = gfx::mix(style.item, style.text, 0.35);
        int ink = not item.is_enabled ? faint : is_lit ? dark : style.text, accent = item.is_enabled ? style.accent : faint;
        if (item.kind != Kind::Label) {
            int fill = is_lit ? gfx::mix(accent, dark, menu.menu_held == index ? 0.25 : 0) : gfx::mix(style.item, style.text, has_focus ? 0.08 : 0);
            gfx::rounded_rect(box.x, box.y, box.w, box.h, radius, fill);
            if (has_focus and not is_lit) gfx::rounded_rect_outline(box.x, box.y, box.w, box.h, radius, accent, size / 12);
        }
        if (item.kind <= Kind::Button and item.words == "") write(item.text, box.center().x, box, size, ink, text::Center);
        else write(item.text, box.x + math::round(size * 2 / 3), box, size, ink, text::Left);
        switch (item.kind) {
            case Label: write(item.words, part.x, box, size, accent, text::Left);
            case Toggle:
                gfx::rounded_rect(part.x, middle - size / 2, part.w, size, size / 2, item.value == 1 ? accent : dark);
                gfx::circle(part.x + size / 2 + item.value * size, middle, size / 3, item.value == 1 ? dark : faint);
            case Slider:
                gfx::rounded_rect(part.x, middle - size / 6, part.w, size / 3, size / 6, dark);
                gfx::rounded_rect(part.x, middle - size / 6, part.w * item.value, size / 3, size / 6, accent);
                gfx::circle(math::round(part.x + part.w * item.value), middle, size * 5 / 12, ink);
            case Field, Binding:
                gfx::rounded_rect(part.x, box.y + size / 6, part.w, box.h - size / 3, size / 6, dark);
                bool has_caret = is_editing and std::time::seconds() % 1 < 0.6;
                if (item.kind == Kind::Field) {
                    string shown = tail(item.words + "_", part.w - size / 2, size);
                    write(has_caret ? shown : std::str::slice(shown, 0, shown.length - 1), part.x + size / 4, box, size, ink, text::Left);
                } else {
                    string shown = is_editing ? "Press a key" : std::action::label(item.words);
                    write(shown, part.center().x, box, size, is_editing ? accent : ink, text::Center);
                }
            case Choice:
                for (int side = -1; side <= 1; side += 2) {
                    float tip = part.center().x + side * part.w / 2, base = tip - side * size / 2;
                    gfx::triangle(tip, middle, base, middle - size / 3, base, middle + size / 3, has_focus ? accent : faint);
                }
                if (item.value < item.options.length) write(item.options[item.value as int], part.center().x, box, size, ink, text::Center);
            case List: draw_list(menu, index, has_focus, ink, faint);
            default: return;
        }
    }

    void draw_list(std::ui::Menu menu, int index, bool has_focus, int ink, int faint) {
        Item item = menu.menu_items[index];
        int count = item.options.length, line = math::max(math::min(item.value as int, count - 1), 0);
        int first = math::max(math::min(math::clamp(item.first_row, line - item.most + 1, line), count - item.most), 0);
        menu.menu_items[index].value = line;
        menu.menu_items[index].first_row = first;
        Box box = item.box;
        float size = menu.menu_size, h = row_height(size), bar = count > item.most ? size / 2 : 0;
        for (int i = first; i < count and i - first < item.most; i++) {
            Box row = Box(box.x, box.y + (i - first) * h, box.w - bar, h);
            bool is_lit = has_focus and i == line;
            if (is_lit) gfx::rounded_rect(row.x, row.y, row.w, row.h, size / 4, menu.style.accent);
            write(item.options[i], row.x + math::round(size * 2 / 3), row, size, is_lit ? menu.style.back & 0xFFFFFF : ink, text::Left);
        }
        float track = box.h - size / 2;
        if (bar > 0) gfx::rect(box.x + box.w - size / 3, box.y + size / 4 + track * first / count, size / 6, math::max(track * item.most / count, 2), faint);
    }
}
