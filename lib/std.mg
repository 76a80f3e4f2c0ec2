/// The standard library. Every namespace has it as `std`.

namespace print = open "print.mg";
namespace spr = open "spr.mg";
namespace snd = open "snd.mg";
namespace math = open "math.mg";
namespace window = open "window.mg";
namespace key = open "key.mg";
namespace game = open "game.mg";
namespace test = open "test.mg";
