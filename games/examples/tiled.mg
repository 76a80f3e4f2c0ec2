// A level made in Tiled. The arrows run, and Space jumps. Save files/meadow.tmx, and the running game changes.

using std;

object main : game::actor {
    tiles::Level level = tiles::load("files/meadow.tmx");
    tiles::Map ground = level.layer("ground");
    list<tiles::Entity> coins = level.entities("Coin");

    event create {
        tiles::Entity start = level.entity("start");
        super(start.center().x, start.center().y, level.picture(start.tile));
        window::set_size(320, 180);
        gfx::set_zoom(2);
    }

    event step {
        hspeed = math::clamp(x + key::axis(key::Left, key::Right), 4, level.width() - 4) - x;
        vspeed = key::is_pressed(key::Space) and ground.is_on_ground(this) ? -2.8 : vspeed + 0.15;
        ground.block(this);
        for (int i = coins.length - 1; i >= 0; i--) if (coins[i].center().distance(vec2(x, y)) < 7) coins.remove(i);
        gfx::set_camera(math::clamp(x - 80, 0, level.width() - 160), 0);
    }

    event draw {
        level.render_background();
        level.render();
        foreach (var coin in coins) spr::render(level.picture(coin.tile), coin.x, coin.y);
        super();
    }
}
