using std::print;

object Enemy { int hp = 1; }
object Boss : Enemy { int rage[] = [5]; }
object King : Boss { }

object main {
    event create {
        Enemy grunt = create Enemy;
        object king = create King;
        Enemy nobody;
        s((grunt as Boss == none) + " " + (king as Boss == king) + " " + (nobody as Boss == none)); // expect: true true true
        i((king as Enemy as Boss).rage[0] + (grunt as object as Enemy).hp); // expect: 6
        // Like `create Boss.hp`, this takes the member of the result.
        king as Boss.rage[0]++;
        i(king as Boss.rage[0]); // expect: 6
        std::game::end();
    }
}
