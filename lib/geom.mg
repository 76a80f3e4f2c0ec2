/// Whether shapes overlap, and a grid that finds neighbours among thousands of objects.
///
/// A box is its top-left corner and its size, a circle is its centre and radius, and a segment is its two ends.
/// Boxes and circles that only touch do not overlap. What has no width or height is in a box when it lies on the box's
/// top or left edge, as a point is, so nothing slips between two boxes that touch.

/// Whether the point is in the box. Its top and left edges count, and the other two do not.
bool point_box(float x, float y, float bx, float by, float bw, float bh) {
    return x >= bx && x < bx + bw && y >= by && y < by + bh;
}
/// Whether the point is in the circle.
bool point_circle(float x, float y, float cx, float cy, float radius) {
    return radius > 0 && (x - cx) * (x - cx) + (y - cy) * (y - cy) < radius * radius;
}
/// Whether two boxes overlap.
bool box_box(float x1, float y1, float w1, float h1, float x2, float y2, float w2, float h2) {
    return inner::overlap(x1, x1 + w1, x2, x2 + w2) && inner::overlap(y1, y1 + h1, y2, y2 + h2)
        && w1 >= 0 && h1 >= 0 && w2 >= 0 && h2 >= 0;
}
/// Whether a box and a circle overlap.
bool box_circle(float x, float y, float w, float h, float cx, float cy, float radius) {
    return w >= 0 && h >= 0 && point_circle(inner::nearest(cx, x, x + w), inner::nearest(cy, y, y + h), cx, cy, radius);
}
/// Whether two circles overlap.
bool circle_circle(float x1, float y1, float radius1, float x2, float y2, float radius2) {
    return radius1 >= 0 && radius2 >= 0 && point_circle(x1, y1, x2, y2, radius1 + radius2);
}
/// The distance from a segment to a point.
float segment_distance(float x1, float y1, float x2, float y2, float x, float y) {
    float dx = x2 - x1; float dy = y2 - y1;
    float t = dx == 0 && dy == 0 ? 0 : inner::nearest(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy), 0, 1);
    return std::math::distance(x1 + t * dx, y1 + t * dy, x, y);
}
/// Whether a segment passes through a circle.
bool segment_circle(float x1, float y1, float x2, float y2, float cx, float cy, float radius) {
    return segment_distance(x1, y1, x2, y2, cx, cy) < radius;
}
/// Whether a segment passes through a box.
bool segment_box(float x1, float y1, float x2, float y2, float x, float y, float w, float h) {
    float dx = std::math::abs(x2 - x1); float dy = std::math::abs(y2 - y1);
    if (!box_box(std::math::min(x1, x2), std::math::min(y1, y2), dx, dy, x, y, w, h)) return false;
    return dx == 0 || dy == 0 || 2 * std::math::abs(inner::side(x1, y1, x2, y2, x + w / 2, y + h / 2)) < w * dy + h * dx;
}
/// Whether two segments cross or touch.
bool segment_segment(float x1, float y1, float x2, float y2, float x3, float y3, float x4, float y4) {
    return inner::side(x1, y1, x2, y2, x3, y3) * inner::side(x1, y1, x2, y2, x4, y4) <= 0
        && inner::side(x3, y3, x4, y4, x1, y1) * inner::side(x3, y3, x4, y4, x2, y2) <= 0
        && inner::ranges_meet(x1, x2, x3, x4) && inner::ranges_meet(y1, y2, y3, y4);
}

/// Finds the objects in an area without looking at all the others. Each frame, `clear` it and `add` them where they are.
///
/// It has no edges. Like any object, it is deleted by a new room unless it is given to `game::keep`.
object Grid : inner::Cells {
    /// It is quickest when `cell_size` is about the size of a typical object.
    event create(float cell_size) {
        if (!(cell_size > 0)) std::test::fail("a grid's cells cannot have a size of " + cell_size);
        scale = 1 / cell_size;
    }

    /// Forgets every object.
    void clear() { forget(); }
    /// Notes that the object covers this box.
    void add(object o, float x, float y, float w, float h) { note(o, x, y, w, h); }
    /// The objects whose boxes overlap this one, leaving out any that have been removed. `as` gives each its type back.
    list<object> find(float x, float y, float w, float h) {
        list<object> found;
        if (!(w >= 0 && h >= 0)) return found;
        int left = cell(x - reach); int right = last_cell(left, x + w);
        int top = cell(y - reach); int bottom = last_cell(top, y + h);
        for (int row = top; row <= bottom; row++) {
            for (int column = left; column <= right; column++) gather(found, heads[home(column, row)], x, y, x + w, y + h);
        }
        gather(found, heads[LARGE], x, y, x + w, y + h);
        return found;
    }
    /// The first object that `find` would give, or `none`.
    object first(float x, float y, float w, float h) {
        if (!(w >= 0 && h >= 0)) return none;
        int left = cell(x - reach); int right = last_cell(left, x + w);
        int top = cell(y - reach); int bottom = last_cell(top, y + h);
        for (int row = top; row <= bottom; row++) {
            for (int column = left; column <= right; column++) {
                object found = first_of(heads[home(column, row)], x, y, x + w, y + h);
                if (found != none) return found;
            }
        }
        return first_of(heads[LARGE], x, y, x + w, y + h);
    }
}

private namespace inner {
    float nearest(float x, float low, float high) { return x >= low ? (x <= high ? x : high) : low; }
    // A stretch holds its start, and not its end.
    bool overlap(float start1, float end1, float start2, float end2) {
        return start1 <= end2 && start2 <= end1 && (start1 < end2 && start2 < end1 || start1 == start2 && end1 != end2);
    }
    // Positive on one side of a line and negative on the other.
    float side(float x1, float y1, float x2, float y2, float x, float y) {
        return (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
    }
    bool ranges_meet(float a1, float a2, float b1, float b2) {
        return std::math::min(a1, a2) <= std::math::max(b1, b2) && std::math::min(b1, b2) <= std::math::max(a1, a2);
    }

    // The plane wraps round onto SIDE x SIDE cells. A box is chained into the cell of its top-left corner alone, and a
    // search starts `reach` further up and left to make up for that, so nothing is found twice. Boxes that would
    // stretch the reach too far share one more chain, which every search ends with. Links hold an index plus 1.
    object Cells {
        const int SIDE = 128;
        const int LARGE = SIDE * SIDE;
        const int LONGEST_REACH = 4;
        int heads[LARGE + 1];
        list<object> owners;
        list<float> boxes;
        list<int> links;
        list<int> homes;
        float scale;
        float reach;

        // Counted from far to the left, so that cutting off the fraction rounds down.
        int cell(float position) { return nearest(position * scale + 1e9, 0, 2e9); }
        int last_cell(int first, float position) { return nearest(position * scale + 1e9, 0, first + SIDE - 1); }
        int home(int column, int row) { return (row & (SIDE - 1)) * SIDE + (column & (SIDE - 1)); }

        void forget() {
            foreach (int chain in homes) heads[chain] = 0;
            owners.clear(); boxes.clear(); links.clear(); homes.clear();
            reach = 0;
        }

        void note(object o, float x, float y, float w, float h) {
            if (!(w >= 0 && h >= 0)) return;
            float size = w > h ? w : h;
            int chain = LARGE;
            if (size * scale <= LONGEST_REACH) {
                chain = home(cell(x), cell(y));
                if (size > reach) reach = size;
            }
            owners.add(o); homes.add(chain); links.add(heads[chain]);
            boxes.add(x); boxes.add(y); boxes.add(x + w); boxes.add(y + h);
            heads[chain] = owners.length;
        }

        bool meets(int i, float left, float top, float right, float bottom) {
            return overlap(left, right, boxes[4 * i], boxes[4 * i + 2]) && overlap(top, bottom, boxes[4 * i + 1], boxes[4 * i + 3])
                && std::game::obj_alive(owners[i]);
        }
        void gather(list<object> found, int link, float left, float top, float right, float bottom) {
            for (; link > 0; link = links[link - 1]) if (meets(link - 1, left, top, right, bottom)) found.add(owners[link - 1]);
        }
        object first_of(int link, float left, float top, float right, float bottom) {
            for (; link > 0; link = links[link - 1]) if (meets(link - 1, left, top, right, bottom)) return owners[link - 1];
            return none;
        }
    }
}
