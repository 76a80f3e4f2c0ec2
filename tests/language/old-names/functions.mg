// A program's own functions win over the new words.
string log;
void wait(int n) { log += "wait" + n; }
void wait_frames(int n) { log += " frames" + n; }
void wait_until(bool b) { log += " until"; }
void start(int n) { log += " start" + n; }
void switch(int n) { log += " switch" + n; }
void fn(int n) { log += " fn" + n; }
bool not(bool b) { log += " not"; return b; }
bool and(bool a, bool b) { return a && b; }
int vec2(int x, int y) { return x + y; }
int map(int n) { return n; }

object main {
    event step {
        int n = 1;
        wait(1); wait_frames(2); wait_until(false); start(3); switch(4); fn(n); start (map(5));
        std::print::s(and(not(true), true) + " " + vec2(1, 2)); // expect: true 3
        std::print::s(log); // expect: wait1 frames2 until start3 switch4 fn1 start5 not
        std::game::end();
    }
}
