// The two sides of `? :` meet at the wider type, even when one is a literal.
object Pet { }
object Cat : Pet { }

object main {
    event create {
        bool never = std::time::frame() > 5;
        int whole[2] = [1, 2];
        float chosen[2] = never ? whole : [1.5, 2.5];
        std::print::f(chosen[0]); // expect: 1.500000
        list<float> listed = !never ? [0.5, 0.25] : whole;
        std::print::f(listed[1]); // expect: 0.250000
        Cat cats[1];
        Pet pets[1] = never ? cats : [create Pet];
        std::print::b(pets[0] != none); // expect: true
        std::game::end();
    }
}
