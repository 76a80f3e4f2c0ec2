// What stands still. Each takes its settings from the properties of its object in Tiled.

const int BLOCKER = 0;  // a clear tile: like any other, it is a wall on the layer "walls"

// It makes a wall of the tile that it stands on.
object Prop : Placed {
    string verb;  // what the "use" key does to it, if anything
    list<vec2> blocked;

    event create(tiles::Entity entity, sprite sheet) {
        super(entity, sheet);
        block(x - 1);
        block(x + 1);  // one that stands between two tiles takes both
    }

    event destroy { unblock(); }

    void block(float across) {
        if (walls.at(across, y) != tiles::Empty) return;
        walls.set_at(across, y, BLOCKER);
        blocked.add(vec2(across, y));
    }

    void unblock() {
        foreach (var place in blocked) {
            if (walls.at(place.x, place.y) == BLOCKER) walls.set_at(place.x, place.y, tiles::Empty);
        }
    }

    virtual void use() { }
}

// "lit": whether it burns from the start.
object Torch : Prop {
    event create(tiles::Entity entity) {
        super(entity, art("torch"));
        if (entity.flag("lit") or is_done()) burn();
    }

    void burn() {
        play(sheet, "lit");
        glow = 84;
    }

    void strike(vec2 way) {
        if (glow > 0) return;
        burn();
        set_done();
        sparks(at() - vec2(0, 10), 24, GOLD);
        start jingle([69, 76, 81]);
    }
}

// "item": a key, a tonic or a heart.
object Chest : Prop {
    event create(tiles::Entity entity) {
        super(entity, art("chest"));
        if (is_done()) play_once(sheet, "open");
        else { verb = "Open"; glow = 28; }
    }

    void use() { start give(entity.text("item")); }

    void give(string item) {
        set_done();
        verb = "";
        if (item == "heart") run.hearts = ++run.most_hearts;
        else run.bag[item]++;
        print::s("found a " + item);
        play_once(sheet, "open");
        sparks(at(), 20, GOLD, 60);
        jingle([72, 76, 79, 84]);
        say("", "You found a " + item + "! " + entity.text("note"));
        glow = 0;
    }
}

// "art": its picture. "words": what it says, a page to a line. "glow": how far its light reaches.
object Talker : Prop {
    event create(tiles::Entity entity) {
        super(entity, art(entity.text("art")));
        play(sheet, "idle");
        verb = entity.text("art") == "sign" ? "Read" : "Talk";
        glow = entity.number("glow");
        glow_color = 0x60C8B0;
    }

    void use() { start say(entity.name, entity.text("words")); }
}

// "needs": an item, or "fire" if it opens when every brazier burns.
object Gate : Prop {
    event create(tiles::Entity entity) {
        super(entity, art("gate"));
        if (is_done()) rise();
        else if (entity.text("needs") != "fire") verb = "Unlock";
        else {
            wait_frames(1);  // for the rest of the map to be placed
            wait_until(is_all_lit());
            unlock();
            start hud.announce("A gate opens");
        }
    }

    bool is_all_lit() {
        foreach (Torch torch) if (torch.glow == 0) return false;
        return true;
    }

    void use() {
        if (spend(entity.text("needs"))) unlock();
        else start say("", "It is locked. You need a " + entity.text("needs") + ".");
    }

    void unlock() {
        print::s("opened a gate");
        set_done();
        save_run();
        rise();
        gfx::shake(2, 0.6);
        snd::play(snd::sweep(snd::Noise, 120, 400, 0.6));
    }

    void rise() {
        verb = "";
        play_once(sheet, "open");
        unblock();
    }
}

// "to": the map that it leads to, where the hero comes out at the Spawn that is named after this map.
object Door : Placed {
    event create(tiles::Entity entity) {
        super(entity, spr::canvas(1, 1));
        center_hitbox_abs(entity.w, entity.h);
    }

    event step {
        if (not is_playing() or not game::colliding(this, hero)) return;
        string from = run.area;
        run.area = entity.text("to");
        create Area(from);
        save_run();
    }
}
