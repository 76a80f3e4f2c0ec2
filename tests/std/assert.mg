object main {
    event create {
        std::test::assert(1 < 2, "this passes");
        std::test::assert(2 < 1, "two is less"); // expect runtime error: assertion failed: two is less
    }
}
