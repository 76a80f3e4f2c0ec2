/// Every namespace has the library as `std`, and a game pays at launch only for the parts that it mentions.
///
/// ```mg
/// namespace gfx = std::gfx; // a short name for a module
/// using std::key;           // or no name at all
///
/// object main {
///     float x = 400;
///     event step { x += 4 * axis(Left, Right); }
///     event draw {
///         gfx::circle(x, 300, 20, gfx::Red);
///         std::text::render("x is " + x, 10, 10, 24, gfx::Black);
///     }
/// }
/// ```
///
/// - Arguments go in the order: what, where, how big, colour, options.
/// - x grows to the right and y downwards, in pixels. Angles are in radians, clockwise. Times are in seconds.
/// - What a `set_` function chooses lasts. What a `use_` function chooses lasts until the end of that object's `draw` event.
/// - A `vec2` may stand for an x and a y where a form shows it.
/// - Loading or making the same picture or sound again costs only a look-up.
/// - A position or size that makes no sense draws nothing.

namespace game = open "game.mg";
namespace window = open "window.mg";
namespace time = open "time.mg";
namespace key = open "key.mg";
namespace mouse = open "mouse.mg";
namespace pad = open "pad.mg";
namespace action = open "action.mg";
namespace gfx = open "gfx.mg";
namespace text = open "text.mg";
namespace spr = open "spr.mg";
namespace tiles = open "tiles.mg";
namespace path = open "path.mg";
namespace tween = open "tween.mg";
namespace particles = open "particles.mg";
namespace ui = open "ui.mg";
namespace snd = open "snd.mg";
namespace math = open "math.mg";
namespace geom = open "geom.mg";
namespace str = open "str.mg";
namespace json = open "json.mg";
namespace save = open "save.mg";
namespace file = open "file.mg";
namespace sys = open "sys.mg";
namespace blox = open "blox.mg";
namespace print = open "print.mg";
namespace test = open "test.mg";

//@ missing print|cout: print text with `std::print::s("hi")`, and an int with `std::print::i(3)`
//@ unknown variable std: names inside `std` follow `::`, as in `std::print::s("hi")`
//@ unknown variable console|Console|System|Debug|cout: print text with `std::print::s("hi")`, and an int with `std::print::i(3)`
//@ unknown function print|printf|println|puts|alert|show_debug_message: print text with `std::print::s("hi")`, and an int with `std::print::i(3)`
//@ unknown variable Math|math: maths is in `std::math`, as in `std::math::sqrt(2)`
//@ unknown function rand|random|randi|randf|randint|randrange|random_range|randi_range|randf_range: in `std::math`, `irandom(n)` gives a whole number below n, `irandom_range(low, high)` one between two bounds, and `frandom()` a fraction
//@ unknown variable Enter: that key is `std::key::Return`
//@ unknown variable vk_*: write `std::key::A`, `std::key::Space` and so on
//@ unknown function keyboard_check: write `std::key::is_down(std::key::Left)`
//@ unknown function keyboard_check_pressed: write `std::key::is_pressed(std::key::Left)`
//@ unknown function exit|quit|game_end: `std::game::end()` ends the game
//@ missing wait*: it is part of the language, so write just `wait(seconds)`, `wait_frames(n)` or `wait_until(condition)`
