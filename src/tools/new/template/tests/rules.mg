// A test of the rules. It opens the game, uses its parts, and says what it should print.

namespace game = open "../game.mg";

object main {
    event create {
        game::new_game();
        std::test::assert(game::lives > 0, "a new game has lives");

        destroy create game::Brick(0, 0, std::gfx::Red);
        std::print::i(game::score); // expect: 10

        std::game::end();
    }
}
