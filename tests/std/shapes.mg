using std::gfx;

object main {
    event create {
        std::window::set_size(240, 130);
        std::window::set_clear(0x202838);
    }

    event draw {
        int colors[] = [Black, DarkGray, Gray, LightGray, White, Clear, Red, Orange, Yellow, Green, Cyan, Blue, Purple, Pink, Brown];
        for (int i = 0; i < colors.length; i++) rect(8 + 15 * i, 6, 13, 13, colors[i]);
        for (int i = 0; i < 224; i++) {
            line(8 + i, 24, 8 + i, 29, hsv(i / 224.0, 1, 1));
            line(8 + i, 32, 8 + i, 37, mix(Red, Cyan, i / 223.0));
        }
        rect(8, 44, 30, 30, Red);
        rect_outline(44, 44, 30, 30, White);
        rect_outline(80, 44, 30, 30, Yellow, 4);
        circle(135, 59, 15, Green);
        circle_outline(171, 59, 15, White);
        circle_outline(207, 59, 15, Yellow, 4);
        triangle(8, 112, 23, 82, 38, 112, Blue);
        triangle_outline(44, 112, 59, 82, 74, 112, White);
        triangle_outline(80, 112, 95, 82, 110, 112, Yellow, 3);
        line(120, 82, 150, 112, White);
        line(156, 112, 186, 82, Pink, 5);
        for (int i = 0; i < 30; i += 3) pixel(192 + i, 97, White);
        rect(0, 100, 240, 24, fade(White, 0.3));
        std::game::end();
    }
}
