object main {
    event create {
        int grid[2][3];
        for (int x = 0; x <= 3; x++) grid[0][x] = 1; // expect runtime error: index 3 is outside this array of 3
    }
}
