/// The game as a whole, its rooms, and a base for objects that move and collide.

private namespace host {
    extern void end_game();
    extern bool object_is_alive(object o);
    extern void reset_camera();
    extern void end_loose_tasks();
    extern void keep_object(object o);
    extern void end_pause();
    extern bool is_held(object o);
    extern bool yields_to_room(object o, object room);
}

//@ precedence hides

/// Ends the game once this frame is finished.
void end() { host::end_game(); }
/// Whether the object is still in the game. It is false for `none`.
bool obj_alive(object o) { return host::object_is_alive(o); }

//@ precedence usual

/// Lets the object outlive changes of room. `destroy` and `delete` still remove it.
void keep(object o) { host::keep_object(o); }

/// A screen or level.
object room {
    /// Deletes every other object and task that is not kept, resets the camera, and ends a pause. A child's `create` event calls `super()` for that.
    event create {
        foreach (object other) if (host::yields_to_room(other, this)) delete other;
        host::end_loose_tasks();
        host::reset_camera();
        host::end_pause();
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
        if (!host::is_held(this)) {
            x += hspeed;
            y += vspeed;
        }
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

//@ precedence hides

/// Whether two hitboxes overlap. Touching is not enough.
bool colliding(obj a, obj b) {
    float ax = a.x + a.hitbox_offx; float ay = a.y + a.hitbox_offy;
    float bx = b.x + b.hitbox_offx; float by = b.y + b.hitbox_offy;
    return ax < bx + b.hitbox_w && bx < ax + a.hitbox_w && ay < by + b.hitbox_h && by < ay + a.hitbox_h;
}

//@ precedence yields

/// Stops or resumes every object's turn and tasks, and the movement and animation of an `obj`. Drawing, sound and `time` go on.
extern void set_paused(bool on);
/// Whether the game is paused.
extern bool is_paused();
/// Lets an object, with its tasks, or a single task go on during a pause. Something must, in order to end it. A `ui::Menu` does.
extern void run_while_paused(object o);

private namespace inner {
    extern sprite tag_frame(sprite s, string tag, float seconds, bool is_once);
    extern bool same_sprite(sprite a, sprite b);
    extern bool same_sprites(list<sprite> a, list<sprite> b);

    // What an actor remembers of its animation, under names that will not hide a game's own.
    object animated : std::game::obj {
        list<sprite> animation_pictures;
        float animation_fps;
        float animation_seconds;
        bool animation_loops;
        //@ precedence late
        // With a tag, the one picture is the Aseprite file.
        bool animation_has_tag;
        string animation_tag;
        //@ precedence yields

        void animation_start(list<sprite> pictures, float fps, bool loops) {
            if (animation_has_tag || loops != animation_loops || !same_sprites(pictures, animation_pictures)) {
                animation_pictures = pictures.copy();
                animation_seconds = 0;
            } else if (fps > 0 && animation_fps > 0) {
                animation_seconds *= animation_fps / fps;
            }
            animation_fps = fps;
            animation_loops = loops;
            animation_has_tag = false;
            animation_show();
        }
        //@ precedence late
        void animation_play(sprite s, string tag, bool loops) {
            bool is_showing = animation_has_tag and animation_pictures.length > 0 and same_sprite(s, animation_pictures[0]);
            if (is_showing and tag == animation_tag and loops == animation_loops) return;
            animation_pictures = [s];
            animation_seconds = 0;
            animation_has_tag = true;
            animation_tag = tag;
            animation_loops = loops;
            animation_show();
        }
        //@ precedence yields
        bool animation_has_ended() {
            if (animation_has_tag) {
                return !animation_loops and animation_seconds + 1e-6 >= std::spr::duration(animation_pictures[0], animation_tag);
            }
            return !animation_loops && animation_seconds * animation_fps + 1e-6 >= animation_pictures.length;
        }
        void animation_show() {
            if (animation_pictures.length == 0) return;
            if (animation_has_tag) spr = tag_frame(animation_pictures[0], animation_tag, animation_seconds, !animation_loops);
            else if (animation_has_ended()) spr = animation_pictures[animation_pictures.length - 1];
            else spr = std::spr::animate(animation_pictures, animation_fps, animation_seconds);
        }
    }
}

/// An `obj` with a layer, a scale, an angle, a tint and an animation. Its `draw` event moves it, animates it, then calls `render`.
object actor : inner::animated {
    /// Higher layers cover lower ones.
    int layer;
    /// Its size, about its origin. A negative scale flips it. The hitbox is neither scaled nor turned.
    float scale_x = 1; float scale_y = 1;
    /// How far it is turned clockwise.
    float angle;
    /// Multiplies its colours. It starts white, which changes nothing.
    int tint = 0xFFFFFF;
    /// Whether it is drawn. It moves either way.
    bool visible = true;

    /// Puts the origin at the sprite's centre, and makes the hitbox the whole sprite.
    event create(float x, float y, sprite s) {
        this.x = x;
        this.y = y;
        spr = s;
        origin_x = std::spr::width(s) / 2.0;
        origin_y = std::spr::height(s) / 2.0;
        center_hitbox_prop(1, 1);
    }

    event draw {
        if (!host::is_held(this)) {
            x += hspeed;
            y += vspeed;
            if (animation_pictures.length > 0) {
                animation_show();
                animation_seconds += std::time::delta();
            }
        }
        render();
    }

    /// Draws it where it is, and leaves the rest of the `draw` event on its layer.
    void render() {
        std::gfx::use_layer(layer);
        if (visible) std::spr::render_full(spr, x, y, origin_x, origin_y, scale_x, scale_y, angle, tint);
    }
    /// Loops these pictures at `fps` a second. If they are already showing it carries on, so this can be called every frame.
    void animate(list<sprite> pictures, float fps) { animation_start(pictures, fps, true); }
    /// The same, but it stays on the last picture.
    void animate_once(list<sprite> pictures, float fps) { animation_start(pictures, fps, false); }
    //@ precedence late
    /// Loops a tag of an Aseprite file. It too carries on if that is already showing.
    void play(sprite s, string tag) { animation_play(s, tag, true); }
    /// The same, but it stays on the tag's last frame.
    void play_once(sprite s, string tag) { animation_play(s, tag, false); }
    //@ precedence yields
    /// Whether an `animate_once` or a `play_once` has run to its end.
    bool is_animation_done() { return animation_pictures.length > 0 && animation_has_ended(); }
    /// Ends any animation, and shows this sprite.
    void show(sprite s) {
        animation_pictures.clear();
        spr = s;
    }
}
