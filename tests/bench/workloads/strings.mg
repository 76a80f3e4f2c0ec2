// Strings and lists: each of 2,000 frames builds 500 labels, joins them, and searches the labels and the text.
string names[] = ["sword", "shield", "potion", "key", "arrow"];

object main {
    int frame; int total;
    event step {
        list<string> labels;
        for (int n = 0; n < 500; n++) labels.add(names[n % 5] + " x" + (n * frame) % 1000);
        string text = "";
        foreach (string label in labels) {
            text += label;
            text += ", ";
            if (label == "potion x14") total += 1000;
        }
        foreach (char c in text) if (c == '7') total++;
        total += text.length;
        if (++frame == 2000) { std::print::i(total); std::game::end(); }
    }
}
