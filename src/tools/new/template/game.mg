// Bricks. Run `mgjit game.mg`, then change a number below and save: the game changes as you play.

using std;

const int WIDTH = 320, HEIGHT = 240;
const float PADDLE_WIDTH = 48;
const float PADDLE_SPEED = 4;
const float BALL_SPEED = 3;
const float BALL_RADIUS = 3;
const int SKY = 0x141B3A, GLOW = 0x46306E;

int score, lives;

// Each frame, every object's `step` event runs, and then every object's `draw`.
object main {
    Ball ball;

    event create {
        window::set_title("Bricks");
        window::set_size(WIDTH, HEIGHT);
        ball = create Ball(create Paddle);
        new_game();
    }

    event key(key::Space) {
        if (lives == 0) new_game();
        else if (ball.held) ball.serve();
    }

    event step {
        foreach (Brick brick) return;
        // No brick is left.
        build_wall();
        ball.held = true;
    }

    event draw {
        gfx::use_layer(-1);
        for (int y = 0; y < HEIGHT; y += 8) gfx::rect(0, y, WIDTH, 8, gfx::mix(SKY, GLOW, 1.0 * y / HEIGHT));
        text::render("SCORE " + score, 10, 8, 12, gfx::White);
        for (int i = 0; i < lives; i++) gfx::circle(WIDTH - 14 - 12 * i, 14, 4, gfx::Pink);
        if (lives == 0) text::render("GAME OVER", WIDTH / 2, 124, 24, gfx::Yellow, text::Center);
        if (ball.held) text::render("Arrows move, Space plays", WIDTH / 2, 160, 12, gfx::White, text::Center);
    }
}

void new_game() {
    score = 0;
    lives = 3;
    build_wall();
}

void build_wall() {
    foreach (Brick brick) delete brick;
    for (int row = 0; row < 6; row++) {
        for (int column = 0; column < 10; column++) {
            create Brick(vec2(11 + 30 * column, 34 + 12 * row), gfx::hsv(0.95 + row / 9.0, 0.65, 1));
        }
    }
}

void beep(float hz) { snd::play(snd::tone(snd::Triangle, hz, 0.08)); }

object Paddle {
    vec2 at = vec2(WIDTH / 2, HEIGHT - 20);  // the middle of its top edge

    event step {
        at.x += PADDLE_SPEED * key::axis(key::Left, key::Right);
        at.x = math::clamp(at.x, PADDLE_WIDTH / 2, WIDTH - PADDLE_WIDTH / 2);
    }

    event draw {
        gfx::rect(at.x - PADDLE_WIDTH / 2, at.y, PADDLE_WIDTH, 6, gfx::Cyan);
        gfx::rect(at.x - PADDLE_WIDTH / 2, at.y, PADDLE_WIDTH, 2, gfx::White);
    }
}

object Ball {
    Paddle paddle;
    bool held = true;
    vec2 at, heading;

    event create(Paddle paddle) { this.paddle = paddle; }

    void serve() {
        held = false;
        bounce_up(math::frandom_range(-0.5, 0.5));
    }

    // `slant` goes from -1, far to the left, to 1, far to the right.
    void bounce_up(float slant) {
        heading = vec2(0, -1).rotated(slant);
        beep(330);
    }

    bool touches(float left, float top, float w, float h) {
        return geom::box_circle(left, top, w, h, at.x, at.y, BALL_RADIUS);
    }

    event step {
        if (held) {
            at = paddle.at - vec2(0, BALL_RADIUS);
            return;
        }
        at += heading * BALL_SPEED;
        create Spark(at, 0, gfx::fade(gfx::White, 0.3));

        if (at.x < BALL_RADIUS) heading.x = math::abs(heading.x);
        if (at.x > WIDTH - BALL_RADIUS) heading.x = -math::abs(heading.x);
        if (at.y < BALL_RADIUS) heading.y = math::abs(heading.y);
        if (heading.y > 0 and touches(paddle.at.x - PADDLE_WIDTH / 2, paddle.at.y, PADDLE_WIDTH, 6)) {
            bounce_up((at.x - paddle.at.x) / (PADDLE_WIDTH / 2));
        }
        foreach (Brick brick) {
            if (touches(brick.at.x, brick.at.y, brick.size.x, brick.size.y)) {
                if (at.y > brick.at.y and at.y < brick.at.y + brick.size.y) heading.x = -heading.x;
                else heading.y = -heading.y;
                destroy brick;
                break;
            }
        }
        if (at.y > HEIGHT) {
            lives--;
            held = true;
            beep(110);
        }
    }

    event draw { gfx::circle(at.x, at.y, BALL_RADIUS, gfx::White); }
}

object Brick {
    vec2 at;  // its top-left corner
    vec2 size = vec2(28, 10);
    int color;

    event create(vec2 at, int color) {
        this.at = at;
        this.color = color;
    }

    event destroy {
        score += 10;
        beep(900 - 4 * at.y);
        for (int i = 0; i < 14; i++) create Spark(at + size / 2, 2, color);
    }

    event draw {
        gfx::rect(at.x, at.y, size.x, size.y, color);
        gfx::rect(at.x, at.y + size.y - 2, size.x, 2, gfx::fade(gfx::Black, 0.25));
    }
}

object Spark {
    vec2 at, speed;
    float life = 1;
    int color;

    event create(vec2 at, float spread, int color) {
        this.at = at;
        this.color = color;
        speed = vec2(math::frandom_range(-spread, spread), math::frandom_range(-spread, spread));
    }

    event step {
        at += speed;
        life -= 0.05;
        if (life <= 0) destroy this;
    }

    event draw { gfx::circle(at.x, at.y, 3 * life, gfx::fade(color, life)); }
}
