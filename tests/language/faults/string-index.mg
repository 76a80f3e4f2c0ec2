object main {
    event create {
        char c = "éé"[2]; // expect runtime error: index 2 is outside this string of 2
    }
}
