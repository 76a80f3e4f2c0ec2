// Uses names from the other files that are included with it.
include "rules.mg";
using std;
namespace maths = std::math;

struct Card { Suit suit; int cost = BASE; }
int dealt = announce("cards");
