using std::print;

object Enemy { int hp = 1; }
object Boss : Enemy { event create { hp = 9; } }
object Bat : Enemy { }

const bool HARD = true;
list<float> starting = HARD ? [1, 2] : [];

string shown(list<float> numbers) {
    string text = "";
    foreach (float each in numbers) text += each + ";";
    return text;
}
list<float> returned(bool hard) { return hard ? [1] : [2, 3]; }
int loud(int n) { i(n); return n; }

void show(bool hard, bool other) {
    int ints[] = [7, 8, 9];
    list<int> shared = [4];
    list<float> speeds = hard ? [1, 2, 3] : [1];
    list<Enemy> wave = hard ? [create Boss] : [];
    list<Enemy> mixed = hard ? [create Bat] : [create Boss, create Boss];
    list<list<float>> rows = [hard ? [] : [5], other ? (hard ? ints : []) : [0.5]];
    string walked = "";
    foreach (float each in hard ? shared : [0.5, 1.5]) walked += each + ";";
    speeds = hard ? speeds : [];
    s(shown(speeds) + " " + wave.length + " " + mixed[0].hp + " " + shown(rows[0]) + " " + shown(rows[1]));
    s(shown(hard ? ints : [0.5]) + " " + shown(returned(hard)) + " " + walked);
    (hard ? shared : [0]).add(1);
    i(shared.length);
}

object main {
    event create {
        s(shown(starting)); // expect: 1.0;2.0;
        show(true, true);
        // expect: 1.0;2.0;3.0; 1 1  7.0;8.0;9.0;
        // expect: 7.0;8.0;9.0; 1.0; 4.0;
        // expect: 2
        show(false, false);
        // expect:  0 9 5.0; 0.5;
        // expect: 0.5; 2.0;3.0; 0.5;1.5;
        // expect: 1

        // Only the chosen side runs, and in its place from left to right.
        list<list<float>> order = [loud(1) == 0 ? [loud(2)] : [loud(3), loud(4)], [loud(5)]];
        // expect: 1
        // expect: 3
        // expect: 4
        // expect: 5
        std::game::end();
    }
}
