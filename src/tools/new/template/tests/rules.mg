// A test of the rules. It opens the game, uses its parts, and says what it should print.

using std;
namespace bricks = open "../game.mg";

object main {
    event create {
        bricks::new_game();
        test::assert(bricks::lives > 0, "a new game has lives");

        destroy create bricks::Brick(vec2(0, 0), gfx::Red);
        print::i(bricks::score);  // expect: 10

        game::end();
    }
}
