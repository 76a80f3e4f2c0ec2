/// Solids made of unit cubes, which can be glued together and exported for a 3D printer.
///
/// Coordinates count from 0. The sides of a cube are `"E"` and `"W"` (+x and -x), `"N"` and `"S"` (+y and -y), and `"F"`
/// and `"B"` (+z and -z). Frames and faces are objects: `delete` those you have finished with, and `game::keep` any that must outlive a room.

/// A solid.
object Frame : inner::Cubes {
    /// The size of the box around it. Read these, but do not change them.
    int size_x; int size_y; int size_z;
    /// The number of its cubes.
    int count;

    /// Whether it has a cube at this place.
    bool has(int x, int y, int z) { return inner::is_within(this, x, y, z) && cells[(z * size_y + y) * size_x + x]; }
}

/// One side of one cube.
object Face {
    /// The cube.
    int x; int y; int z;
    /// The side.
    string side;
}

/// A solid box, of up to 16,777,216 cubes.
Frame box(int x, int y, int z) {
    Frame frame = inner::empty(x, y, z);
    for (int i = 0; i < frame.cells.length; i++) frame.cells[i] = true;
    frame.count = frame.cells.length;
    return frame;
}

/// One side of the cube at `x`, `y`, `z`.
Face face(int x, int y, int z, string side) {
    Face made = create Face;
    made.x = x; made.y = y; made.z = z; made.side = side;
    return made;
}

/// Every face of the frame that has no cube against it.
list<Face> open_faces(Frame frame) {
    list<Face> faces;
    foreach (int packed in inner::surface(frame)) {
        int spot[4] = inner::unpack(frame, packed);
        faces.add(face(spot[0], spot[1], spot[2], "" + inner::SIDES[spot[3]]));
    }
    return faces;
}

/// A new frame with those faces glued together. Neither part is turned. The run-time errors, in the order in which they are
/// checked, are `Block_Out_Of_Bounds`, `Invalid_Block`, `Invalid_Face`, `Face_Taken`, `Opposite_Face` and `Block_Overlap`.
Frame join(Frame a, Face face_a, Frame b, Face face_b) {
    int at[4] = inner::spot_of(face_a); int bt[4] = inner::spot_of(face_b);
    int flaw_a = inner::flaw(a, at); int flaw_b = inner::flaw(b, bt);
    if (flaw_a <= flaw_b) inner::refuse(flaw_a, face_a, "first"); else inner::refuse(flaw_b, face_b, "second");
    if ((at[3] ~ 1) != bt[3]) {
        std::test::fail("Opposite_Face: the side \"" + face_a.side + "\" can only be glued to \"" + inner::SIDES[at[3] ~ 1]
            + "\", not to \"" + face_b.side + "\"");
    }
    Frame joined = inner::glue(a, b, inner::shift(at, bt));
    if (joined == none) std::test::fail("Block_Overlap: gluing these faces would put two cubes in one place");
    return joined;
}

/// Every different frame that a valid `join` of these faces makes. An empty list means every open face.
list<Frame> build(Frame a, list<Face> faces_a, Frame b, list<Face> faces_b) {
    list<Frame> results;
    list<int> spots_a = inner::usable(a, faces_a); list<int> spots_b = inner::usable(b, faces_b);
    // Many pairs of faces put `b` in the same place, and each place needs trying only once.
    inner::Places tried = create inner::Places(1.0 * spots_a.length * spots_b.length / 6);
    foreach (int spot_a in spots_a) {
        int at[4] = inner::unpack(a, spot_a);
        foreach (int spot_b in spots_b) {
            if ((spot_a % 6 ~ 1) != spot_b % 6) continue;
            int shift[3] = inner::shift(at, inner::unpack(b, spot_b));
            if (tried.add([shift[0], shift[1], shift[2], 0, 0, 0])) inner::add_if_new(results, inner::glue(a, b, shift));
        }
    }
    tried.discard();
    return results;
}

/// Whether two frames have the same cubes in the same arrangement. A turned copy is a different frame.
bool same(Frame a, Frame b) {
    if (a.count != b.count || a.size_x != b.size_x || a.size_y != b.size_y || a.size_z != b.size_z) return false;
    for (int i = 0; i < a.cells.length; i++) if (a.cells[i] != b.cells[i]) return false;
    return true;
}

/// Whether two frames have as many cubes.
bool same_count(Frame a, Frame b) { return a.count == b.count; }

/// Writes the frame as an AMF file, a millimetre to a cube, as `file::write` would, and says whether that worked.
/// Cubes that meet only at an edge or a corner are drawn a thousandth apart there, since a printer needs a closed surface.
bool convert(Frame frame, string file) {
    list<int> spots = inner::surface(frame);
    inner::Places places = create inner::Places(spots.length);
    string vertices; string triangles;
    foreach (int packed in spots) {
        int spot[4] = inner::unpack(frame, packed);
        // Round the face: its corners, and the middle of each edge that must be drawn apart.
        int ring[8]; int count; int hub;
        for (int half = 0; half < 8; half++) {
            if (half % 2 == 1 && !inner::is_pinched(frame, spot, half / 2)) continue;
            if (half % 2 == 1) hub = count;
            int place[6] = half % 2 == 0 ? inner::corner_place(frame, spot, half / 2) : inner::edge_place(spot, half / 2);
            if (places.add(place)) {
                vertices += "<vertex><coordinates><x>" + inner::coordinate(place, 0) + "</x><y>" + inner::coordinate(place, 1)
                    + "</y><z>" + inner::coordinate(place, 2) + "</z></coordinates></vertex>\n";
            }
            ring[count++] = places.number(place);
        }
        // A fan from the middle of an edge has no triangle that is only a line.
        for (int i = 1; i < count - 1; i++) {
            triangles += "<triangle><v1>" + ring[hub] + "</v1><v2>" + ring[(hub + i) % count] + "</v2><v3>"
                + ring[(hub + i + 1) % count] + "</v3></triangle>\n";
        }
    }
    places.discard();
    return std::file::write(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<amf unit=\"millimeter\" version=\"1.1\">\n"
        + "<object id=\"0\">\n<mesh>\n<vertices>\n" + vertices + "</vertices>\n<volume>\n" + triangles
        + "</volume>\n</mesh>\n</object>\n</amf>\n");
}

//@ precedence hides

/// Draws an isometric view centred on `x`, `y`, with `"F"` on top, `"E"` on the left and `"N"` on the right. A cube's edge is `scale` long.
void render(Frame frame, float x, float y, float scale) { render(frame, x, y, scale, 0xF7B24A); }
void render(Frame frame, float x, float y, float scale, int color) {
    if (!(scale > 0)) return;
    // The surface comes in order of z, y and x, which is from back to front.
    foreach (int packed in inner::surface(frame)) {
        int spot[4] = inner::unpack(frame, packed);
        if (spot[3] % 2 == 1) continue;
        float px[4]; float py[4];
        for (int i = 0; i < 4; i++) {
            int p[3] = inner::corner(spot, i);
            float east = p[0] - frame.size_x / 2.0; float north = p[1] - frame.size_y / 2.0;
            px[i] = x + (north - east) * scale * 0.8660254;
            py[i] = y + ((north + east) / 2 - p[2] + frame.size_z / 2.0) * scale;
            // On the centre of a pixel, so that the edges meet the faces with no gaps.
            px[i] += 0.5 - std::math::wrap(px[i], 0, 1);
            py[i] += 0.5 - std::math::wrap(py[i], 0, 1);
        }
        int shade = std::gfx::mix(color, 0, spot[3] == 4 ? 0 : spot[3] == 0 ? 0.18 : 0.36);
        for (int i = 1; i < 3; i++) std::gfx::triangle(px[0], py[0], px[i], py[i], px[i + 1], py[i + 1], shade);
        for (int i = 0; i < 4 && scale >= 4; i++) {
            std::gfx::line(px[i] - 0.5, py[i] - 0.5, px[(i + 1) % 4] - 0.5, py[(i + 1) % 4] - 0.5, std::gfx::mix(color, 0, 0.7));
        }
    }
}

//@ precedence usual

// A spot is a face as four ints: x, y, z and the side's place in SIDES. Side 2n faces along axis n, and 2n + 1 against it.
// A list holds each spot packed into one int.
private namespace inner {
    namespace blox = std::blox;

    object Cubes { list<bool> cells; }

    // A hash set that numbers its places in the order in which they come. A place is x, y and z in whole cubes, then
    // the thousandths to add to each. Links hold a number plus 1.
    object Places {
        list<int> heads;
        list<int> links;
        list<int> parts;

        event create(float expected) { for (int i = 0; i <= expected && i < 1000003; i++) heads.add(0); }

        int home(int place[6]) { return ((place[0] * 92821 + place[1]) * 48271 + place[2] & 0x7FFFFFFF) % heads.length; }
        // It is -1 for a place that has not been added.
        int number(int place[6]) {
            for (int link = heads[home(place)]; link > 0; link = links[link - 1]) {
                int equal = 0;
                while (equal < 6 && parts[6 * (link - 1) + equal] == place[equal]) equal++;
                if (equal == 6) return link - 1;
            }
            return -1;
        }
        // Says whether it was new.
        bool add(int place[6]) {
            if (number(place) >= 0) return false;
            for (int i = 0; i < 6; i++) parts.add(place[i]);
            links.add(heads[home(place)]);
            heads[home(place)] = links.length;
            return true;
        }
        void discard() {
            heads = []; links = []; parts = [];
            delete this;
        }
    }

    const string SIDES = "EWNSFB";
    const int NO_FLAW = 4;

    blox::Frame empty(int x, int y, int z) {
        if (x < 1 || y < 1 || z < 1 || 1.0 * x * y * z > 16777216) {
            std::test::fail("a frame cannot be " + x + " x " + y + " x " + z + ": each side is at least 1, with 16777216 places at most");
        }
        blox::Frame frame = create blox::Frame;
        frame.size_x = x; frame.size_y = y; frame.size_z = z;
        for (int i = x * y * z; i > 0; i--) frame.cells.add(false);
        return frame;
    }

    bool is_within(blox::Frame frame, int x, int y, int z) {
        return x >= 0 && x < frame.size_x && y >= 0 && y < frame.size_y && z >= 0 && z < frame.size_z;
    }
    int spot_of[4](blox::Face face) {
        return [face.x, face.y, face.z, face.side.length == 1 ? std::str::find(SIDES, face.side) : -1];
    }
    int pack(blox::Frame frame, int at[4]) { return ((at[2] * frame.size_y + at[1]) * frame.size_x + at[0]) * 6 + at[3]; }
    int unpack[4](blox::Frame frame, int packed) {
        int row = packed / 6 / frame.size_x;
        return [packed / 6 % frame.size_x, row % frame.size_y, row / frame.size_y, packed % 6];
    }
    // How far the cube that a side looks at is along an axis.
    int toward(int side, int axis) { return side / 2 == axis ? 1 - side % 2 * 2 : 0; }
    // Where gluing two spots puts the second frame's corner, from the first's.
    int shift[3](int a[4], int b[4]) {
        return [a[0] + toward(a[3], 0) - b[0], a[1] + toward(a[3], 1) - b[1], a[2] + toward(a[3], 2) - b[2]];
    }

    // Counter-clockwise as seen from outside.
    int corner[3](int spot[4], int index) {
        int axis = spot[3] / 2; int p[3] = [spot[0], spot[1], spot[2]];
        if (spot[3] % 2 == 0) p[axis]++; else index = 3 - index;
        if (index == 1 || index == 2) p[(axis + 1) % 3]++;
        if (index >= 2) p[(axis + 2) % 3]++;
        return p;
    }

    // The way from a face's cube to the middle of the edge that follows a corner: -1, 0 or 1 along each axis.
    int to_edge[3](int spot[4], int index) {
        int from[3] = corner(spot, index); int to[3] = corner(spot, (index + 1) % 4);
        for (int axis = 0; axis < 3; axis++) to[axis] += from[axis] - 2 * spot[axis] - 1;
        return to;
    }
    // Whether another cube meets this one at that edge alone.
    bool is_pinched(blox::Frame frame, int spot[4], int index) {
        int way[3] = to_edge(spot, index);
        if (!frame.has(spot[0] + way[0], spot[1] + way[1], spot[2] + way[2])) return false;
        way[spot[3] / 2] = 0;
        return !frame.has(spot[0] + way[0], spot[1] + way[1], spot[2] + way[2]);
    }
    // The middle of that edge, a little way into the cube.
    int edge_place[6](int spot[4], int index) {
        int way[3] = to_edge(spot, index);
        return [spot[0], spot[1], spot[2], 500 + 499 * way[0], 500 + 499 * way[1], 500 + 499 * way[2]];
    }

    // Where the surface touches itself at a corner, each sheet of it is drawn back towards the middle of its own faces.
    int corner_place[6](blox::Frame frame, int spot[4], int index) {
        int p[3] = corner(spot, index);
        // Bit n of a cube's number says that it is on the far side of the corner along axis n.
        bool solid[8]; int faces;
        for (int i = 0; i < 8; i++) solid[i] = frame.has(p[0] - 1 + i % 2, p[1] - 1 + i / 2 % 2, p[2] - 1 + i / 4);
        for (int i = 0; i < 24; i++) if (solid[i / 3] && !solid[i / 3 ~ (1 << i % 3)]) faces++;

        int home = spot[0] + 1 - p[0] + 2 * (spot[1] + 1 - p[1]) + 4 * (spot[2] + 1 - p[2]);
        int cube = home; int facing = spot[3] / 2; int heading = (facing + 1) % 3; int pull[3];
        while (true) {
            faces--;
            for (int axis = 0; axis < 3; axis++) if (axis != facing) pull[axis] += (cube >> axis) % 2 * 2 - 1;
            // Over an edge to the next face: round this cube, on along its neighbour, or up the one that stands in the way.
            int beside = cube ~ (1 << heading); int opposite = beside ~ (1 << facing); int along = 3 - facing - heading;
            if (!solid[beside] || solid[opposite]) facing = heading;
            if (solid[beside]) cube = solid[opposite] ? opposite : beside;
            heading = along;
            if (cube == home && facing == spot[3] / 2) break;
        }
        if (faces == 0) return [p[0], p[1], p[2], 0, 0, 0];
        return [p[0], p[1], p[2], std::math::sign(pull[0]), std::math::sign(pull[1]), std::math::sign(pull[2])];
    }
    string coordinate(int place[6], int axis) {
        return place[axis + 3] == 0 ? "" + place[axis] : std::str::fixed(place[axis] + place[axis + 3] / 1000.0, 3);
    }

    // The first thing wrong with a face, numbered in the order in which `join` checks.
    int flaw(blox::Frame frame, int at[4]) {
        if (!is_within(frame, at[0], at[1], at[2])) return 0;
        if (!frame.has(at[0], at[1], at[2])) return 1;
        if (at[3] < 0) return 2;
        return frame.has(at[0] + toward(at[3], 0), at[1] + toward(at[3], 1), at[2] + toward(at[3], 2)) ? 3 : NO_FLAW;
    }
    void refuse(int flaw, blox::Face face, string which) {
        if (flaw == NO_FLAW) return;
        string place = face.x + ", " + face.y + ", " + face.z;
        string messages[] = [
            "Block_Out_Of_Bounds: " + place + " is outside the " + which + " frame",
            "Invalid_Block: the " + which + " frame has no cube at " + place,
            "Invalid_Face: \"" + face.side + "\" is not a side; the sides are E, W, N, S, F and B",
            "Face_Taken: the " + which + " frame already has a cube against the side \"" + face.side + "\" of " + place,
        ];
        std::test::fail(messages[flaw]);
    }

    list<int> surface(blox::Frame frame) {
        list<int> spots;
        for (int z = 0; z < frame.size_z; z++) for (int y = 0; y < frame.size_y; y++) for (int x = 0; x < frame.size_x; x++) {
            for (int side = 0; side < 6; side++) if (flaw(frame, [x, y, z, side]) == NO_FLAW) spots.add(pack(frame, [x, y, z, side]));
        }
        return spots;
    }
    list<int> usable(blox::Frame frame, list<blox::Face> faces) {
        if (faces.length == 0) return surface(frame);
        list<int> spots;
        foreach (blox::Face face in faces) if (flaw(frame, spot_of(face)) == NO_FLAW) spots.add(pack(frame, spot_of(face)));
        return spots;
    }

    // Says whether the places were all free.
    bool stamp(blox::Frame onto, blox::Frame part, int dx, int dy, int dz) {
        for (int z = 0; z < part.size_z; z++) for (int y = 0; y < part.size_y; y++) for (int x = 0; x < part.size_x; x++) {
            if (!part.has(x, y, z)) continue;
            int place = ((z + dz) * onto.size_y + y + dy) * onto.size_x + x + dx;
            if (onto.cells[place]) return false;
            onto.cells[place] = true;
            onto.count++;
        }
        return true;
    }

    // It is `none` if cubes would overlap.
    blox::Frame glue(blox::Frame a, blox::Frame b, int shift[3]) {
        int size_a[] = [a.size_x, a.size_y, a.size_z]; int size_b[] = [b.size_x, b.size_y, b.size_z];
        int start_a[3]; int start_b[3]; int size[3];
        for (int axis = 0; axis < 3; axis++) {
            start_a[axis] = std::math::max(-shift[axis], 0);
            start_b[axis] = std::math::max(shift[axis], 0);
            size[axis] = std::math::max(start_a[axis] + size_a[axis], start_b[axis] + size_b[axis]);
        }
        blox::Frame joined = empty(size[0], size[1], size[2]);
        stamp(joined, a, start_a[0], start_a[1], start_a[2]);
        if (stamp(joined, b, start_b[0], start_b[1], start_b[2])) return joined;
        discard(joined);
        return none;
    }

    void add_if_new(list<blox::Frame> results, blox::Frame frame) {
        if (frame == none) return;
        foreach (blox::Frame known in results) {
            if (blox::same(known, frame)) {
                discard(frame);
                return;
            }
        }
        results.add(frame);
    }

    // A deleted object's memory is held until the frame ends, but not that of a list that it has let go of.
    void discard(blox::Frame frame) {
        frame.cells = [];
        delete frame;
    }
}
