// Small vectors passed and returned by value: 1,000 agents chase waypoints and avoid rocks, for 5,000 ticks.
using std;

const int AGENTS = 1000, TICKS = 5000;
const float MAX_SPEED = 4, MAX_FORCE = 0.25, SLOW_RADIUS = 60;

struct Agent { vec2 at, velocity; int waypoint; }
struct Rock { vec2 at; float radius; }

list<Agent> agents;
list<Rock> rocks;
list<vec2> waypoints;
int arrivals;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

vec2 random_point() { return vec2(random(800), random(600)); }

vec2 limit(vec2 v, float most) {
    float length = v.length();
    return length > most ? v * (most / length) : v;
}

vec2 arrive(Agent agent, vec2 target) {
    vec2 offset = target - agent.at;
    float distance = offset.length();
    float speed = distance < SLOW_RADIUS ? MAX_SPEED * distance / SLOW_RADIUS : MAX_SPEED;
    return offset.normalized() * speed - agent.velocity;
}

vec2 avoid(vec2 ahead, Rock rock) {
    vec2 away = ahead - rock.at;
    if (away.dot(away) > rock.radius * rock.radius) return vec2(0, 0);
    return away.normalized() * MAX_SPEED;
}

vec2 steer(Agent agent) {
    vec2 force = arrive(agent, waypoints[agent.waypoint]);
    vec2 ahead = agent.at + agent.velocity * 8;
    foreach (var rock in rocks) force += avoid(ahead, rock) * 1.5;
    return limit(force, MAX_FORCE);
}

void tick() {
    for (int i = 0; i < agents.length; i++) {
        Agent agent = agents[i];
        agent.velocity = limit(agent.velocity + steer(agent), MAX_SPEED);
        agent.at += agent.velocity;
        if (agent.at.distance(waypoints[agent.waypoint]) < 30) {
            agent.waypoint = random(waypoints.length);
            arrivals++;
        }
        agents[i] = agent;
    }
}

object main {
    event create {
        for (int n = 0; n < 32; n++) waypoints.add(random_point());
        for (int n = 0; n < 8; n++) rocks.add(Rock(random_point(), 15 + random(20)));
        for (int n = 0; n < AGENTS; n++) agents.add(Agent(random_point(), vec2(0, 0), n % waypoints.length));
        for (int n = 0; n < TICKS; n++) tick();

        vec2 total;
        foreach (var agent in agents) total += agent.at;
        print::i(arrivals);
        print::s(total.x as int + " " + total.y as int);
        game::end();
    }
}
