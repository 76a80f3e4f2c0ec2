using std::print;

int frame;
string log;
object Parent { event every(100) { log += " p" + frame; } }
object Child : Parent {
    const int SLOW = 250;
    event every(SLOW) { log += " c" + frame; }
    event every(100) { log += " d" + frame; }
    event step { if (frame == 6) log += " step"; }
}
object Fast { int ticks; int thirds; event every(10) { ticks++; } event every(1000 / 3.0) { thirds++; } }
object Late { event every(50) { s("late " + frame); delete this; } event step { if (frame > 21) s("never"); } }
object Once { event every(1) { s("once"); destroy this; } }

object main {
    Fast fast;
    event create { create Child; fast = create Fast; create Once; } // expect: once
    event step {
        frame++;
        if (frame == 19) s(log); // expect:  p6 d6 step p12 d12 c15 p18 d18
        // It has its first step in this same frame.
        if (frame == 20) create Late; // expect: late 22
        if (frame == 61) i(fast.ticks); // expect: 100
        if (frame == 3001) { s(fast.ticks + " " + fast.thirds); std::game::end(); } // expect: 5000 150
    }
}
