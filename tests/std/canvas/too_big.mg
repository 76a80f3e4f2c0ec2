object main {
    event create { std::spr::canvas(8193, 5); } // expect runtime error: a canvas cannot be 8193 x 5
}
