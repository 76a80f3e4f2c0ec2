using std;

object main {
    event create {
        spr::set_pixel(spr::load("six_pixels.png"), 0, 0, gfx::Red); // expect runtime error: not a canvas
    }
}
