// The title and the ending, the menus, speech, and what is shown over the game.

Hud hud;

sprite icon(string item) { return spr::animate(art("items"), item); }

string key_for(string name) { return action::label(name, pad::is_connected()); }

void label(string words, float x, float y, int size, int color, int align = text::Center) {
    text::render_outlined(words, x, y, size, color, align, gfx::fade(INK, gfx::alpha(color) / 255.0));
}

void banner(string headline, string line) {
    gfx::use_screen();
    gfx::use_blend(gfx::Normal);
    gfx::use_layer(HUD_LAYER);
    label(headline, WIDTH / 2, 9, 48, 0xC8402C);
    label(headline, WIDTH / 2, 6, 48, GOLD);
    label(line, WIDTH / 2, 50, 12, CREAM);
}

// ---- Menus ----

ui::Menu new_menu(string title) {
    ui::Menu menu = create ui::Menu(title);
    menu.on_move = () => snd::play(snd::tone(snd::Triangle, 440, 0.04));
    menu.on_use = () => snd::play(snd::tone(snd::Triangle, 660, 0.08));
    return menu;
}

// One that the player must choose from, with its middle at this height.
ui::Menu fixed_menu(string title, float y) {
    ui::Menu menu = new_menu(title);
    menu.stays_open = true;
    menu.at.y = y;
    menu.style.shade = gfx::Clear;
    return menu;
}

void pause_menu() {
    if (not is_playing()) return;
    game::set_paused(true);
    ui::Menu menu = new_menu("Paused");
    menu.on_close = () => game::set_paused(false);
    menu.button("Resume", menu.close);
    menu.button("Controls", controls_menu);
    menu.slider("Volume", snd::master_volume(), (volume) => {
        snd::set_master_volume(volume);
        save::set("volume", volume);
    });
    menu.button("Save and quit", () => {
        save_run();
        create Title;
    });
}

void controls_menu() {
    ui::Menu menu = new_menu("Controls");
    foreach (string name in action::names()) menu.binding(str::upper("" + name[0]) + str::slice(name, 1), name);
    menu.button("Back", menu.close);
}

object Title : Scene {
    event create {
        run = Run();
        super();
        ui::Menu menu = fixed_menu("", 172);
        if (save::has("run")) menu.button("Continue", continue_run);
        menu.button("New game", new_run);
        menu.button("Controls", controls_menu);
    }

    event draw {
        look_at(vec2(320 + 40 * math::sin(time::seconds() / 5), 112));
        super();
        banner("LANTERN", "A small light in a long night");
    }
}

object Dawn : Scene {
    event create {
        run.area = "garden";
        super();
        foreach (Monster monster) delete monster;
        create Thing(level.entity("crypt").center(), art("hero")).shadow = 6;
        look_at(vec2(320, 0));
        tween::color(darkness, 0xFFF0D8, 3, (color) => { darkness = color; });
        fixed_menu("", 190).button("The end", () => { create Title; });
    }

    event draw {
        super();
        banner("MORNING", "You brought back the sun");
    }
}

// ---- Speech ----

// Pauses the game, and waits until the player has read each line. "{swing}" stands for that action's key.
void say(string speaker, string words) {
    foreach (string name in action::names()) words = str::replace(words, "{" + name + "}", key_for(name));
    Speech speech = create Speech(speaker, str::lines(words));
    wait_until(not game::obj_alive(speech));
}

object Speech {
    string speaker, page;
    int shown;  // how many of the page's letters

    event create(string speaker, list<string> pages) {
        this.speaker = speaker;
        game::run_while_paused(this);
        game::set_paused(true);
        foreach (string next in pages) read_out(next);
        game::set_paused(false);
        destroy this;
    }

    // One press hurries the page, and the next turns it.
    void read_out(string words) {
        page = words;
        shown = 0;
        while (shown < page.length) {
            wait_frames(1);
            if (shown % 4 == 0) snd::play(snd::tone(snd::Triangle, 330, 0.03));
            shown = is_pressed() ? page.length : shown + 1;
        }
        wait_frames(1);
        wait_until(is_pressed());
    }

    bool is_pressed() { return action::is_pressed("use") or action::is_pressed("swing"); }

    event draw {
        gfx::use_screen();
        gfx::use_layer(HUD_LAYER);
        int top = HEIGHT - 60;
        spr::render_panel(spr::load("art/panel.png"), 24, top, WIDTH - 48, 54, 6);
        label(speaker, 34, top - 13, 12, GOLD, text::Left);
        text::render_wrapped(str::slice(page, 0, shown), 34, top + 9, WIDTH - 80, 12, CREAM);
        if (shown == page.length) text::render("▶", WIDTH - 42 + time::frame() / 20 % 2, top + 35, 12, GOLD);
    }
}

// ---- Over the game ----

object Hud {
    string news;
    float news_opacity;
    float curtain = 1;  // each area fades in

    event create {
        game::run_while_paused(this);
        tween::value(1, 0, 0.5, (opacity) => { curtain = opacity; });
    }

    void announce(string words) {
        news = words;
        tween::value(4, 0, 2.5, (opacity) => { news_opacity = opacity; });
    }

    event draw {
        gfx::use_layer(HUD_LAYER);
        Prop prop = hero.nearby();
        if (prop != none and not game::is_paused()) {
            label(key_for("use") + ": " + prop.verb, prop.x, prop.y - prop.origin_y - 12, 12, CREAM);
        }

        gfx::use_screen();
        for (int i = 0; i < run.most_hearts; i++) spr::render(icon(i < run.hearts ? "heart" : "empty"), 6 + 12 * i, 6);
        draw_bag();
        foreach (Moth moth) if (moth.is_awake) draw_health(moth);
        if (not game::is_paused()) label(news, WIDTH / 2, 28, 12, gfx::fade(GOLD, news_opacity));
        gfx::fill(gfx::fade(INK, curtain));
    }

    void draw_bag() {
        int x = WIDTH - 26;
        foreach (string item, int count in run.bag) {
            spr::render_panel(spr::load("art/panel.png"), x, 4, 22, 22, 6);
            spr::render(icon(item), x + 5, 9);
            if (count > 1) label("" + count, x + 20, 17, 12, CREAM);
            x -= 24;
        }
    }

    void draw_health(Moth moth) {
        label("Moth Queen", WIDTH / 2, HEIGHT - 28, 12, CREAM);
        gfx::rect(118, HEIGHT - 14, 164, 8, INK);
        gfx::gradient(120, HEIGHT - 12, 160.0 * moth.health / MOTH_HEALTH, 4, 0xFF7AD0, 0x7A4AA8);
    }
}
