using std;

object main {
    event create {
        gfx::use_target(spr::load("six_pixels.png")); // expect runtime error: not a canvas
    }
}
