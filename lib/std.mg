/// The standard library. Every namespace has it as `std`.

namespace game = open "game.mg";
namespace window = open "window.mg";
namespace time = open "time.mg";
namespace key = open "key.mg";
namespace mouse = open "mouse.mg";
namespace pad = open "pad.mg";
namespace gfx = open "gfx.mg";
namespace text = open "text.mg";
namespace spr = open "spr.mg";
namespace tiles = open "tiles.mg";
namespace snd = open "snd.mg";
namespace math = open "math.mg";
namespace geom = open "geom.mg";
namespace str = open "str.mg";
namespace save = open "save.mg";
namespace file = open "file.mg";
namespace sys = open "sys.mg";
namespace blox = open "blox.mg";
namespace print = open "print.mg";
namespace test = open "test.mg";
