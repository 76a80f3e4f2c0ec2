// Thousands of tasks resume in order, while others are cancelled.
using std;

list<int> order;
void later(int id) { wait_frames(1 + id % 3); order.add(id); }

object main {
    event create {
        list<object> tasks;
        for (int i = 0; i < 3000; i++) tasks.add(start later(i));
        for (int i = 0; i < 3000; i += 2) delete tasks[i];
        wait_frames(4);
        var expected = order.copy();
        expected.sort((a, b) => a % 3 < b % 3 or a % 3 == b % 3 and a < b);
        tasks.remove_if((t) => not game::obj_alive(t));
        print::s(order.length + " " + ("" + order == "" + expected) + " " + tasks.length); // expect: 1500 true 0
        game::end();
    }
}
