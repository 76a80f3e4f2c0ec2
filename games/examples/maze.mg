// A tile map made from text, with walls that stop the player. The arrows move; collect the gems.

namespace gfx = std::gfx;
namespace key = std::key;
namespace spr = std::spr;

const int WALL = 0;
const int GEM = 1;
string plan[] = [
    "####################",
    "#    *  #   *    # #",
    "# ##### # ###### #*#",
    "# #*  #   #*   #   #",
    "# ### ##### ## ### #",
    "#   #  *    #*   # #",
    "### # ####### ## # #",
    "#*    #*       #  *#",
    "####################",
];

object main : std::game::actor {
    std::tiles::Map map = std::tiles::from_text(plan, "#*", 8);
    list<sprite> tiles = [
        spr::from_text(["lllllll.", "l######.", "l######.", "", "lll.llll", "###.l###", "###.l###", ""], "#l", [0x4A5684, 0x6C7BB0]),
        spr::from_text(["", "...w#", "..w###", ".w#####", "..####", "...##"], "#w", [gfx::Cyan, gfx::White]),
    ];
    int gems;

    event create {
        super(12, 12, spr::from_text([".####.", "#o##o#", "######", "#o##o#", "##oo##", ".####."], "#o", [gfx::Yellow, gfx::Brown]));
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
        gfx::set_zoom(2);
        map.set_solid(WALL);
    }

    event step {
        hspeed = key::axis(key::Left, key::Right);
        vspeed = key::axis(key::Up, key::Down);
        map.block(this);
        if (map.at(x, y) == GEM) {
            map.set(x / map.size, y / map.size, std::tiles::Empty);
            gems++;
        }
    }

    event draw {
        map.render(tiles);
        super();
        gfx::use_screen();
        std::text::render("Gems: " + gems, 160, 156, 12, gfx::LightGray, std::text::Center);
    }
}
