using std::print;

object main {
    event create {
        string word = "añ日😀";
        word += 'z';
        i(word.length); // expect: 5
        i("añ日😀".length); // expect: 4
        string backwards;
        for (int k = word.length - 1; k >= 0; k--) backwards += word[k];
        s(backwards); // expect: z😀日ña
        string spaced;
        foreach (char c in word) { spaced += c + "."; word = ""; }
        s(spaced); // expect: a.ñ.日.😀.z.
        b(spaced[4] == '日' && 'a' < 'ñ' && 'ñ' <= '日' && '😀' > '日' && 'a' != 'b'); // expect: true
        string ab = "a";
        ab += "b";
        b(ab == "ab" && ab != "abc" && ab < "abc" && ab > "aB" && word < ab && ab + "é" >= "abz"); // expect: true
        b(word == ""); // expect: true
        std::game::end();
    }
}
