using std::text;
namespace gfx = std::gfx;

const string STORY = "The quick brown fox jumps over the lazy dog";

object main {
    event create {
        std::window::set_size(300, 156);
        std::print::s(width("héllo\nyou", 24) + " " + height("héllo\nyou", 24)); // expect: 80 48
        std::print::i(wrapped_height(STORY, 90, 12)); // expect: 60
    }

    event draw {
        gfx::line(150, 0, 150, 80, gfx::LightGray);
        render("Left", 150, 2, 24, gfx::Red);
        render_outlined("Edge", 10, 2, 24, gfx::Yellow, Left, gfx::Black);
        render("Center", 150, 26, 24, gfx::Green, Center);
        render("Right\nagain", 150, 52, 12, gfx::Blue, Right);
        for (int i = 0; i < 3; i++) gfx::rect(5 + 100 * i, 90, 90, wrapped_height(STORY, 90, 12), gfx::Yellow);
        render_wrapped(STORY, 5, 90, 90, 12, gfx::Black);
        render_wrapped(STORY, 105, 90, 90, 12, gfx::Black, Center);
        render_wrapped(STORY, 205, 90, 90, 12, gfx::fade(gfx::Black, 0.5), Right);
        std::game::end();
    }
}
