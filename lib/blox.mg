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
    int across = a.size_x + b.size_x + 1; int deep = a.size_y + b.size_y + 1;
    Frame tried = inner::empty(across, deep, a.size_z + b.size_z + 1);
    foreach (int spot_a in spots_a) {
        int at[4] = inner::unpack(a, spot_a);
        foreach (int spot_b in spots_b) {
            if ((spot_a % 6 ~ 1) != spot_b % 6) continue;
            int shift[3] = inner::shift(at, inner::unpack(b, spot_b));
            int place = ((shift[2] + b.size_z) * deep + shift[1] + b.size_y) * across + shift[0] + b.size_x;
            if (tried.cells[place]) continue;
            tried.cells[place] = true;
            inner::add_if_new(results, inner::glue(a, b, shift));
        }
    }
    inner::discard(tried);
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
bool convert(Frame frame, string file) {
    int across = frame.size_x + 1; int deep = frame.size_y + 1;
    list<int> numbers;
    for (int i = across * deep * (frame.size_z + 1); i > 0; i--) numbers.add(-1);
    string vertices; string triangles; int total;
    foreach (int packed in inner::surface(frame)) {
        int spot[4] = inner::unpack(frame, packed);
        int v[4];
        for (int i = 0; i < 4; i++) {
            int p[3] = inner::corner(spot, i);
            int slot = (p[2] * deep + p[1]) * across + p[0];
            if (numbers[slot] < 0) {
                numbers[slot] = total++;
                vertices += "<vertex><coordinates><x>" + p[0] + "</x><y>" + p[1] + "</y><z>" + p[2] + "</z></coordinates></vertex>\n";
            }
            v[i] = numbers[slot];
        }
        for (int i = 1; i < 3; i++) {
            triangles += "<triangle><v1>" + v[0] + "</v1><v2>" + v[i] + "</v2><v3>" + v[i + 1] + "</v3></triangle>\n";
        }
    }
    return std::file::write(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<amf unit=\"millimeter\" version=\"1.1\">\n"
        + "<object id=\"0\">\n<mesh>\n<vertices>\n" + vertices + "</vertices>\n<volume>\n" + triangles
        + "</volume>\n</mesh>\n</object>\n</amf>\n");
}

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

// A spot is a face as four ints: x, y, z and the side's place in SIDES. Side 2n faces along axis n, and 2n + 1 against it.
// A list holds each spot packed into one int.
private namespace inner {
    namespace blox = std::blox;

    object Cubes { list<bool> cells; }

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
