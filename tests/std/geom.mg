using std::geom;

void pair(bool yes, bool no) { std::print::s(yes + " " + no); }

object main {
    event create {
        pair(point_box(0, 0, 0, 0, 2, 2), point_box(2, 1, 0, 0, 2, 2)); // expect: true false
        pair(point_circle(3, 3.9, 0, 0, 5), point_circle(3, 4, 0, 0, 5)); // expect: true false
        pair(box_box(0, 0, 2, 2, 1, 1, 5, 5), box_box(0, 0, 2, 2, 2, 0, 2, 2)); // expect: true false
        pair(box_box(0, 0, 9, 9, 5, 5, 0, 0), box_box(0, 0, 9, 9, 5, 5, -1, -1)); // expect: true false
        pair(box_circle(0, 0, 2, 2, 5, 1, 3.1), box_circle(0, 0, 2, 2, 5, 6, 5)); // expect: true false
        pair(circle_circle(0, 0, 2, 3, 4, 3.1), circle_circle(0, 0, 2, 3, 4, 3)); // expect: true false
        pair(segment_circle(0, 0, 10, 0, 5, 1, 2), segment_circle(0, 0, 10, 0, 13, 0, 2)); // expect: true false
        pair(segment_box(-5, 1, 9, 1, 0, 0, 2, 2), segment_box(-1, 0.5, 0.5, -1, 0, 0, 2, 2)); // expect: true false
        pair(segment_box(1, 1, 1, 1, 0, 0, 2, 2), segment_box(3, 1, 9, 1, 0, 0, 2, 2)); // expect: true false
        pair(segment_segment(0, 0, 2, 2, 0, 2, 2, 0), segment_segment(0, 0, 2, 2, 0, 1, 2, 3)); // expect: true false
        pair(segment_segment(0, 0, 2, 0, 1, 0, 5, 0), segment_segment(0, 0, 2, 0, 3, 0, 5, 0)); // expect: true false
        std::print::s(segment_distance(0, 0, 9, 0, 4, 2) + " " + segment_distance(1, 1, 1, 1, 4, 5)); // expect: 2.0 5.0
        std::game::end();
    }
}
