// An array with a new word for its name is still indexed.
object main {
    event create {
        int map[2][2]; int start[2]; bool not[2]; int var[1]; int case[1];
        map[1][0] = 1; start[1] = 2; not[0] = true; var[0] = 3; case[0]++;
        std::print::s(map[1][0] + " " + start[1] + " " + not[0] + " " + var[0] + " " + case[0] + " " + not.length); // expect: 1 2 true 3 1 2
        std::game::end();
    }
}
