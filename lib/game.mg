/// The game as a whole, its rooms, and a base for objects that move and collide.

private namespace host {
    extern void end_game();
    extern bool object_is_alive(object o);
    extern void reset_camera();
    extern void keep_object(object o);
    extern bool yields_to_room(object o, object room);
}

/// Ends the game once this frame is finished.
void end() { host::end_game(); }
/// Whether the object is still in the game. It is false for `none`.
bool obj_alive(object o) { return host::object_is_alive(o); }

/// Lets the object outlive changes of room. `destroy` and `delete` still remove it.
void keep(object o) { host::keep_object(o); }

/// A screen or level.
object room {
    /// Deletes every other object that is not kept, and resets the camera. A child's `create` event calls `super()` for that.
    event create {
        foreach (object other) if (host::yields_to_room(other, this)) delete other;
        host::reset_camera();
    }
}

/// A sprite with a position, a speed and a hitbox. Its `draw` event adds the speeds to the position, then draws it.
object obj {
    /// What it looks like.
    sprite spr;
    /// Where it is.
    float x; float y;
    /// How far it moves in a frame.
    float hspeed; float vspeed;
    /// The point of the sprite that is drawn at the position.
    float origin_x; float origin_y;
    /// The hitbox: its top-left corner, from the position, and its size.
    float hitbox_offx; float hitbox_offy; float hitbox_w; float hitbox_h;

    /// Loads the sprite and puts the origin at its centre. The hitbox starts empty.
    event create(float x, float y, string file) {
        this.x = x;
        this.y = y;
        spr = std::spr::load(file);
        origin_x = std::spr::width(spr) / 2.0;
        origin_y = std::spr::height(spr) / 2.0;
    }

    event draw {
        x += hspeed;
        y += vspeed;
        std::spr::render(spr, x - origin_x, y - origin_y);
    }

    /// Sets the hitbox.
    void set_hitbox(float offx, float offy, float w, float h) {
        hitbox_offx = offx;
        hitbox_offy = offy;
        hitbox_w = w;
        hitbox_h = h;
    }
    /// Centres a hitbox of this size on the position.
    void center_hitbox_abs(float w, float h) { set_hitbox(-w / 2, -h / 2, w, h); }
    /// Centres a hitbox that is these fractions of the sprite's size.
    void center_hitbox_prop(float fx, float fy) {
        center_hitbox_abs(fx * std::spr::width(spr), fy * std::spr::height(spr));
    }
}

/// Whether two hitboxes overlap. Touching is not enough.
bool colliding(obj a, obj b) {
    float ax = a.x + a.hitbox_offx; float ay = a.y + a.hitbox_offy;
    float bx = b.x + b.hitbox_offx; float by = b.y + b.hitbox_offy;
    return ax < bx + b.hitbox_w && bx < ax + a.hitbox_w && ay < by + b.hitbox_h && by < ay + a.hitbox_h;
}
