using std::print;

namespace a = open "parts/counter.mg";
namespace user = open "parts/user.mg";
namespace maths = open "math.mg";

object main {
    event create {
        a::count = 5;
        user::bump();
        i(a::count); // expect: 6
        f(maths::sqrt(4)); // expect: 2.000000
        std::game::end();
    }
}
