// The toolbar and the menus.

void choose_style() {
    ui::Style style;
    style.back = 0x142A22;
    style.item = 0x27503F;
    style.text = PAPER;
    style.accent = GOLD;
    ui::set_style(style);
}

object Toolbar : ui::Menu {
    int undo_button;

    event create {
        super();
        takes_keys = false;
        is_row = true;
        at = vec2(WIDTH / 2, HEIGHT);
        style.back = 0xFF2A170A;  // clear, but a lit button's text takes its colour
        style.item = 0x7A4B26;
        button("New", show_new_game);
        undo_button = button("Undo", undo);
        button("Options", show_options);
        button("Record", show_record);
    }

    event step {
        set_enabled(undo_button, can_undo());
        super();
    }
}

ui::Menu open_menu(string title) {
    ui::Menu menu = create ui::Menu(title);
    menu.on_use = () => play(tick);
    menu.on_close = () => save::set("options", options);  // having this also lets Escape close it
    return menu;
}

void add_deal_buttons(ui::Menu menu) {
    menu.button("Deal: draw one", () => { menu.close(); new_game(1); });
    menu.button("Deal: draw three", () => { menu.close(); new_game(3); });
    menu.focus = table.draw_count == 1 ? 1 : 2;
}

void show_new_game() {
    ui::Menu menu = open_menu("New game");
    menu.label(is_under_way() ? "This game will count as lost." : "How many cards at a time?");
    add_deal_buttons(menu);
    menu.button("Back", menu.close);
}

void show_options() {
    ui::Menu menu = open_menu("Options");
    menu.field("Name", options.name, (name) => { options.name = name; }, 10);
    menu.choice("Card back", back_names, options.back, (back) => { options.back = back; });
    menu.toggle("Sound", options.has_sound, (on) => { options.has_sound = on; });
    menu.button("Done", menu.close);
}

string clock(int seconds) { return seconds / 60 + ":" + str::pad_left("" + seconds % 60, 2, '0'); }
string row(string name, string value) { return str::pad_right(name, 14, ' ') + str::pad_left(value, 9, ' '); }

void show_record() {
    ui::Menu menu = open_menu(options.name == "" ? "Your record" : options.name + "'s record");
    menu.label(row("Played", "" + record.played));
    menu.label(row("Won", record.won + " (" + 100 * record.won / math::max(record.played, 1) + "%)"));
    menu.label(row("Streak", "" + record.streak));
    menu.label(row("Best streak", "" + record.best_streak));
    menu.label(row("Best time", record.won > 0 ? clock(record.best_seconds) : "-"));
    menu.label(row("Fewest moves", record.won > 0 ? "" + record.fewest_moves : "-"));
    menu.button("Done", menu.close);
}

void show_win() {
    ui::Menu menu = open_menu(options.name == "" ? "You won!" : "Well played, " + options.name + "!");
    menu.at.y = RAIL / 2;
    menu.style.shade = gfx::Clear;
    menu.label(table.moves.length + " moves in " + clock(table.seconds));
    add_deal_buttons(menu);
    menu.button("Back", menu.close);
}
