object main {
    event step { std::test::fail("no good"); } // expect runtime error: no good
}
