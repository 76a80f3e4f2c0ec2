// Bricks. Run `mgjit game.mg`, then change a number below and save: the game changes as you play.

using std::gfx;
using std::math;

const int WIDTH = 320;
const int HEIGHT = 240;
const float PADDLE_WIDTH = 48;
const float PADDLE_SPEED = 4;
const float BALL_SPEED = 3;
const float BALL_RADIUS = 3;
const int SKY = 0x141B3A;
const int GLOW = 0x46306E;

int score;
int lives;

// Each frame, every object's `step` event runs, and then every object's `draw`.
object main {
    Ball ball;

    event create {
        std::window::set_title("Bricks");
        std::window::set_size(WIDTH, HEIGHT);
        ball = create Ball(create Paddle);
        new_game();
    }

    event key(std::key::Space) {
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
        use_layer(-1);
        for (int y = 0; y < HEIGHT; y += 8) rect(0, y, WIDTH, 8, mix(SKY, GLOW, 1.0 * y / HEIGHT));
        std::text::render("SCORE " + score, 10, 8, 12, White);
        for (int i = 0; i < lives; i++) circle(WIDTH - 14 - 12 * i, 14, 4, Pink);
        if (lives == 0) std::text::render("GAME OVER", WIDTH / 2, 124, 24, Yellow, std::text::Center);
        if (ball.held) std::text::render("Arrows move, Space plays", WIDTH / 2, 160, 12, White, std::text::Center);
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
            create Brick(11 + 30 * column, 34 + 12 * row, hsv(0.95 + row / 9.0, 0.65, 1));
        }
    }
}

void beep(float hz) {
    std::snd::play(std::snd::tone(std::snd::Triangle, hz, 0.08));
}

object Paddle {
    float x = WIDTH / 2;
    float y = HEIGHT - 20;

    event step {
        x += PADDLE_SPEED * std::key::axis(std::key::Left, std::key::Right);
        x = clamp(x, PADDLE_WIDTH / 2, WIDTH - PADDLE_WIDTH / 2);
    }

    event draw {
        rect(x - PADDLE_WIDTH / 2, y, PADDLE_WIDTH, 6, Cyan);
        rect(x - PADDLE_WIDTH / 2, y, PADDLE_WIDTH, 2, White);
    }
}

object Ball {
    Paddle paddle;
    bool held = true;
    float x;
    float y;
    float dx;
    float dy;

    event create(Paddle owner) { paddle = owner; }

    void serve() {
        held = false;
        bounce_up(frandom_range(-0.5, 0.5));
    }

    // `slant` goes from -1, far to the left, to 1, far to the right.
    void bounce_up(float slant) {
        dx = sin(slant);
        dy = -cos(slant);
        beep(330);
    }

    bool touches(float left, float top, float w, float h) {
        return std::geom::box_circle(left, top, w, h, x, y, BALL_RADIUS);
    }

    event step {
        if (held) {
            x = paddle.x;
            y = paddle.y - BALL_RADIUS;
            return;
        }
        x += dx * BALL_SPEED;
        y += dy * BALL_SPEED;
        create Spark(x, y, 0, fade(White, 0.3));

        if (x < BALL_RADIUS) dx = abs(dx);
        if (x > WIDTH - BALL_RADIUS) dx = -abs(dx);
        if (y < BALL_RADIUS) dy = abs(dy);
        if (dy > 0 && touches(paddle.x - PADDLE_WIDTH / 2, paddle.y, PADDLE_WIDTH, 6)) {
            bounce_up((x - paddle.x) / (PADDLE_WIDTH / 2));
        }
        foreach (Brick brick) {
            if (touches(brick.x, brick.y, brick.w, brick.h)) {
                if (y > brick.y && y < brick.y + brick.h) dx = -dx;
                else dy = -dy;
                destroy brick;
                break;
            }
        }
        if (y > HEIGHT) {
            lives--;
            held = true;
            beep(110);
        }
    }

    event draw { circle(x, y, BALL_RADIUS, White); }
}

object Brick {
    float x;
    float y;
    float w = 28;
    float h = 10;
    int color;

    event create(float left, float top, int paint) {
        x = left;
        y = top;
        color = paint;
    }

    event destroy {
        score += 10;
        beep(900 - 4 * y);
        for (int i = 0; i < 14; i++) create Spark(x + w / 2, y + h / 2, 2, color);
    }

    event draw {
        rect(x, y, w, h, color);
        rect(x, y + h - 2, w, 2, fade(Black, 0.25));
    }
}

object Spark {
    float x;
    float y;
    float dx;
    float dy;
    float life = 1;
    int color;

    event create(float from_x, float from_y, float speed, int paint) {
        x = from_x;
        y = from_y;
        dx = frandom_range(-speed, speed);
        dy = frandom_range(-speed, speed);
        color = paint;
    }

    event step {
        x += dx;
        y += dy;
        life -= 0.05;
        if (life <= 0) destroy this;
    }

    event draw { circle(x, y, 3 * life, fade(color, life)); }
}
