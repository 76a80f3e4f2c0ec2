// Structs from JSON, and back. A missing field takes its initialiser. Space levels the party up.

using std;

enum Job { Knight, Mage, Thief }
struct Hero { string name; Job job; int level = 1; list<string> bag; }

const string PARTY = "[
    {\"name\": \"Ann\", \"job\": \"Knight\", \"level\": 7, \"bag\": [\"sword\", \"pie\"]},
    {\"name\": \"Bo\", \"job\": \"Mage\", \"level\": 4, \"bag\": [\"wand\"]},
    {\"name\": \"Cy\", \"job\": \"Thief\"}
]";

object main {
    list<Hero> party;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        party = json::parse(PARTY, party);
    }

    event key(key::Space) { for (int i = 0; i < party.length; i++) party[i].level++; }

    event draw {
        for (int i = 0; i < party.length; i++) {
            Hero hero = party[i];
            int x = 8 + 103 * i, color = gfx::hsv(hero.job as int / 3.0, 0.5, 1);
            gfx::rounded_rect(x, 8, 98, 84, 6, 0x2F3757);
            text::render(hero.name, x + 8, 12, 24, color);
            text::render(hero.job + " " + hero.level + "\n" + str::join(hero.bag, ", "), x + 8, 42, 12, gfx::White);
            gfx::rounded_rect(x + 8, 76, math::min(8 * hero.level, 82), 6, 3, color);
        }
        text::render_wrapped(json::text(party), 8, 106, 304, 12, gfx::LightGray);
    }
}
