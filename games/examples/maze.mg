// A tile map made from text, with walls that stop the player. The arrows move; collect the gems.

using std;

const int WALL = 0, GEM = 1;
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

object main : game::actor {
    tiles::Map maze = tiles::from_text(plan, "#*", 8);
    list<sprite> pictures = [
        spr::from_text(["lllllll.", "l######.", "l######.", "", "lll.llll", "###.l###", "###.l###", ""], "#l", [0x4A5684, 0x6C7BB0]),
        spr::from_text(["", "...w#", "..w###", ".w#####", "..####", "...##"], "#w", [gfx::Cyan, gfx::White]),
    ];
    int gems;

    event create {
        super(12, 12, spr::from_text([".####.", "#o##o#", "######", "#o##o#", "##oo##", ".####."], "#o", [gfx::Yellow, gfx::Brown]));
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        gfx::set_zoom(2);
        maze.set_solid(WALL);
    }

    event step {
        hspeed = key::axis(key::Left, key::Right);
        vspeed = key::axis(key::Up, key::Down);
        maze.block(this);
        if (maze.at(x, y) == GEM) {
            maze.set(x / maze.size, y / maze.size, tiles::Empty);
            gems++;
        }
    }

    event draw {
        maze.render(pictures);
        super();
        gfx::use_screen();
        text::render("Gems: " + gems, 160, 156, 12, gfx::LightGray, text::Center);
    }
}
