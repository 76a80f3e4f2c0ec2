/// Finding a way, and line of sight, among the walls of a `tiles::Map` or on a grid of costs. Places are in pixels.

/// The cheapest way, as the centres of the tiles after the first, up to that of `to`. It is empty if there is none, and `to`'s centre
/// alone if both are in one tile. A diagonal step never cuts a wall's corner. Failing takes a look at every tile within reach.
list<vec2> find(std::tiles::Map map, vec2 from, vec2 to, bool diagonals = true) {
    return inner::search(inner::frame_of(map), (column, row) => map.is_wall(column, row) ? 0.0 : 1.0, 1, from, to, diagonals);
}
list<vec2> find(Grid grid, vec2 from, vec2 to, bool diagonals = true) {
    return inner::search(grid.grid_frame, grid.cost, grid.lowest_cost, from, to, diagonals);
}
/// Whether the straight line between two places meets no wall, and passes between no two that touch at a corner.
bool can_see(std::tiles::Map map, vec2 from, vec2 to) { return inner::is_clear(inner::frame_of(map), map.is_wall, from, to); }
bool can_see(Grid grid, vec2 from, vec2 to) {
    return inner::is_clear(grid.grid_frame, (column, row) => grid.cost(column, row) == 0, from, to);
}

/// What it costs to cross each square of a grid. Outside it, all is wall.
object Grid : inner::Costs {
    /// A grid of squares that are `size` pixels wide, and each cost 1.
    event create(int columns, int rows, int size) {
        if (columns < 0 or rows < 0 or size < 1 or 1.0 * columns * rows > 4096 * 4096) {
            std::test::fail("a grid cannot be " + columns + " x " + rows + " squares of size " + size);
        }
        grid_frame = inner::Frame(vec2(), vec2(size, size), columns, rows);
        for (int i = 0; i < columns * rows; i++) costs.add(1);
    }

    /// What a square costs, or 0 for a wall.
    float cost(int column, int row) { return grid_frame.has(column, row) ? costs[row * grid_frame.columns + column] : 0; }
    /// Changes it. 0 or less makes a wall.
    void set_cost(int column, int row, float cost) {
        if (not grid_frame.has(column, row)) return;
        costs[row * grid_frame.columns + column] = cost > 0 ? cost : 0;
        if (cost > 0 and cost < lowest_cost) lowest_cost = cost;
    }
}

private namespace inner {
    const float DIAGONAL = 1.4142135623730951;

    struct Frame {
        vec2 corner, cell;
        int columns, rows;

        bool has(int column, int row) { return column >= 0 and column < columns and row >= 0 and row < rows; }
        vec2 in_cells(vec2 at) { return vec2((at.x - corner.x) / cell.x, (at.y - corner.y) / cell.y); }
        // -1 outside.
        int index_at(vec2 at) {
            vec2 place = in_cells(at);
            bool is_inside = place.x >= 0 and place.x < columns and place.y >= 0 and place.y < rows;
            return is_inside ? (place.y as int) * columns + place.x as int : -1;
        }
        vec2 center(int index) { return corner + vec2((index % columns + 0.5) * cell.x, (index / columns + 0.5) * cell.y); }
    }

    object Costs {
        Frame grid_frame;
        list<float> costs;
        float lowest_cost = 1;
    }

    Frame frame_of(std::tiles::Map map) {
        return Frame(vec2(map.cells_left, map.cells_top), vec2(map.size, map.cell_height), map.columns, map.rows);
    }

    struct Visit { float cost; int from; }
    struct Lead { float guess, cost; int index; }

    // Of two that are equally good, the one that has come further is nearer the goal.
    bool is_before(Lead a, Lead b) { return a.guess < b.guess - 1e-9 or a.guess < b.guess + 1e-9 and a.cost > b.cost; }

    void push(list<Lead> heap, Lead lead) {
        int at = heap.length;
        heap.add(lead);
        for (; at > 0 and is_before(lead, heap[(at - 1) / 2]); at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
        heap[at] = lead;
    }

    Lead take_best(list<Lead> heap) {
        Lead best = heap[0], last = heap.pop();
        int at;
        for (int child = 1; child < heap.length; child = 2 * at + 1) {
            if (child + 1 < heap.length and is_before(heap[child + 1], heap[child])) child++;
            if (not is_before(heap[child], last)) break;
            heap[at] = heap[child];
            at = child;
        }
        if (at < heap.length) heap[at] = last;
        return best;
    }

    // A*. It keeps only the tiles that it has seen, so a short way on a huge map is quick.
    list<vec2> search(Frame frame, fn(int, int) -> float cost_of, float lowest, vec2 from, vec2 to, bool diagonals) {
        list<vec2> way;
        int first = frame.index_at(from), goal = frame.index_at(to), columns = frame.columns;
        if (first < 0 or goal < 0 or cost_of(goal % columns, goal / columns) == 0) return way;
        map<int, Visit> visits = [first: Visit(0, first)];
        list<Lead> heap = [Lead(0, 0, first)];
        while (heap.length > 0) {
            Lead lead = take_best(heap);
            if (lead.index == goal) {
                for (int at = goal; at != first or way.length == 0; at = visits[at].from) way.add(frame.center(at));
                way.reverse();
                break;
            }
            if (lead.cost > visits[lead.index].cost) continue;
            int column = lead.index % columns, row = lead.index / columns;
            for (int i = 0; i < 9; i++) {
                int x = column + i % 3 - 1, y = row + i / 3 - 1;
                bool is_diagonal = x != column and y != row;
                if (i == 4 or not frame.has(x, y) or is_diagonal and not diagonals) continue;
                float entering = cost_of(x, y);
                if (entering == 0 or is_diagonal and (cost_of(x, row) == 0 or cost_of(column, y) == 0)) continue;
                float cost = lead.cost + (is_diagonal ? DIAGONAL : 1) * entering;
                if (not (cost < visits.get(y * columns + x, Visit(1.0 / 0, 0)).cost - 1e-9)) continue;
                visits[y * columns + x] = Visit(cost, lead.index);
                int across = std::math::abs(goal % columns - x), down = std::math::abs(goal / columns - y);
                float rest = across + down + (diagonals ? (DIAGONAL - 2) * std::math::min(across, down) : 0);
                push(heap, Lead(cost + lowest * rest, cost, y * columns + x));
            }
        }
        return way;
    }

    // Walks the tiles that the line crosses. One ring of those outside stands for all of them.
    bool is_clear(Frame frame, fn(int, int) -> bool is_wall, vec2 from, vec2 to) {
        // Either end gets the same answer, even from the edge of a tile.
        if (to.x < from.x or to.x == from.x and to.y < from.y) return is_clear(frame, is_wall, to, from);
        vec2 a = frame.in_cells(from), b = frame.in_cells(to), way = b - a;
        if (not (way.length() < 1e15)) return false;
        if ((frame.index_at(from) < 0 or frame.index_at(to) < 0) and is_wall(-1, -1)) return false;
        if (frame.index_at(to) >= 0 and is_wall(b.x as int, b.y as int)) return false;
        float enter = std::math::max(0, std::math::max(entry(a.x, way.x, frame.columns), entry(a.y, way.y, frame.rows)));
        if (enter > 1) return true;
        int column = std::math::floor(a.x + way.x * enter), row = std::math::floor(a.y + way.y * enter);
        int across = way.x > 0 ? 1 : -1, down = way.y > 0 ? 1 : -1;
        while (column >= -2 and column <= frame.columns + 1 and row >= -2 and row <= frame.rows + 1) {
            if (is_wall(column, row)) return false;
            float next_x = crossing(a.x, way.x, column), next_y = crossing(a.y, way.y, row);
            if (next_x >= 1 and next_y >= 1) break;
            bool is_corner = std::math::abs(next_x - next_y) < 1e-12;
            if (is_corner and is_wall(column + across, row) and is_wall(column, row + down)) return false;
            if (is_corner or next_x < next_y) column += across;
            if (is_corner or next_y < next_x) row += down;
        }
        return true;
    }

    // The share of a move at which it comes within one line of the grid, and that at which it leaves a line.
    float entry(float start, float move, int count) { return move == 0 ? 0 : ((move > 0 ? -1 : count + 1) - start) / move; }
    float crossing(float start, float move, int line) { return move == 0 ? 2 : (line + (move > 0 ? 1 : 0) - start) / move; }
}
