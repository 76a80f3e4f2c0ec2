//! `std::blox`'s errors, and its export as another program would read it.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::successors;
use std::process::Command;

use super::doing;
use crate::support::{Folder, Run, play};

const SHAPES: &str = r#"
    using std::blox;
    Frame glue(Frame a, int x, int y, int z, string side, Frame b, string other) {
        return join(a, face(x, y, z, side), b, face(0, 0, 0, other));
    }
    Frame ell() { return glue(box(2, 1, 1), 0, 0, 0, "N", box(1, 1, 1), "S"); }
    Frame ring() {
        Frame cup = glue(glue(box(3, 1, 1), 0, 0, 0, "N", box(1, 1, 1), "S"), 2, 0, 0, "N", box(1, 1, 1), "S");
        return glue(cup, 0, 1, 0, "N", box(3, 1, 1), "S");
    }
"#;

/// Starts with one cube, and glues another onto each face, which is written as its x, y, z and side.
const CHAIN: &str = r#"
    Frame chain(list<string> places) {
        Frame made = box(1, 1, 1);
        foreach (string place in places) {
            string side = "" + place[3]; string other = "" + "WESNBF"[std::str::find("EWNSFB", side)];
            made = glue(made, digit(place, 0), digit(place, 1), digit(place, 2), side, box(1, 1, 1), other);
        }
        return made;
    }
    int digit(string place, int at) { return std::str::find("0123456789", "" + place[at]); }
"#;

fn numbers<const N: usize>(document: &roxmltree::Document, tag: &str, parts: [&str; N]) -> Vec<[f64; N]> {
    let read = |node: roxmltree::Node| {
        parts.map(|part| {
            node.children().find(|it| it.has_tag_name(part)).unwrap().text().unwrap().parse().unwrap()
        })
    };
    document.descendants().filter(|node| node.has_tag_name(tag)).map(read).collect()
}

/// Checks that a file is a closed surface that nowhere touches itself, and gives its volume and its triangle count.
fn solid(file: Vec<u8>, name: &str) -> (f64, usize) {
    let text = String::from_utf8(file).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let volume = document.descendants().find(|node| node.has_tag_name("volume")).unwrap();
    let nesting: Vec<&str> = volume.ancestors().map(|node| node.tag_name().name()).collect();
    assert_eq!(nesting, ["volume", "mesh", "object", "amf", ""]);

    let vertices = numbers(&document, "coordinates", ["x", "y", "z"]);
    let triangles = numbers(&document, "triangle", ["v1", "v2", "v3"]);
    let places = BTreeSet::from_iter(vertices.iter().map(|vertex| vertex.map(f64::to_bits)));
    assert_eq!(places.len(), vertices.len(), "{name} has two vertices in one place");
    // Each edge, in the direction that its triangle gives it, and that triangle's third corner.
    let (mut edges, mut six_volumes) = (BTreeMap::new(), 0.0);
    for triangle in triangles.iter().map(|triangle| triangle.map(|index| index as usize)) {
        for i in 0..3 {
            let earlier = edges.insert((triangle[i], triangle[(i + 1) % 3]), triangle[(i + 2) % 3]);
            assert_eq!(earlier, None, "{name} has an edge with more than two triangles");
        }
        let [a, b, c] = triangle.map(|index| vertices[index]);
        six_volumes += (0..3)
            .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
            .sum::<f64>();
    }
    assert!(edges.keys().all(|&(a, b)| edges.contains_key(&(b, a))), "{name} is open");
    for vertex in 0..vertices.len() {
        let spokes: Vec<usize> = edges.range((vertex, 0)..(vertex + 1, 0)).map(|(edge, _)| edge.1).collect();
        let fan = successors(Some(spokes[0]), |&spoke| {
            Some(edges[&(vertex, spoke)]).filter(|&next| next != spokes[0])
        });
        assert_eq!(fan.count(), spokes.len(), "{name} touches itself at {:?}", vertices[vertex]);
    }
    (six_volumes / 6.0, triangles.len())
}

fn exported(shape: &str) -> Folder {
    let game = doing(&format!("std::print::b(convert({shape}, \"out/a.amf\"));"));
    let folder = Folder::with("game.mg", format!("{SHAPES}{CHAIN}{game}"));
    folder.run(&["--headless", "game.mg"]).exits(0).prints("true\n");
    folder
}

#[test]
fn an_export_is_a_closed_outward_mesh_whose_volume_is_the_cube_count() {
    let tower = "glue(ell(), 1, 0, 0, \"F\", box(1, 1, 2), \"B\")";
    for (shape, cubes, faces) in
        [("box(1, 1, 1)", 1.0, 6), ("box(2, 3, 4)", 24.0, 52), ("ring()", 8.0, 32), (tower, 5.0, 22)]
    {
        assert_eq!(solid(exported(shape).read("out/a.amf"), shape), (cubes, 2 * faces), "{shape}");
    }
}

/// Shapes whose surface meets itself, and how many cubes each has.
const PINCHED: [(&str, f64); 4] = [
    // At an edge that is joined round one end, and round both.
    (r#"chain(["000E", "100N", "110F", "111W"])"#, 5.0),
    (r#"chain(["000F", "001F", "002E", "102N", "000E", "100N", "110F"])"#, 8.0),
    // At a corner between two cubes, and between two hollows.
    (r#"chain(["000S", "000F", "001F", "002N", "012N", "022E", "122B"])"#, 8.0),
    (r#"chain(["000N", "010E", "110F", "111S", "101W"])"#, 6.0),
];

#[test]
fn cubes_that_meet_at_an_edge_or_a_corner_are_drawn_apart() {
    // Every way to fill the eight places round a corner, which `join` could reach only by long detours.
    let statements = r#"
        for (int filled = 1; filled < 256; filled++) {
            std::blox::Frame frame = std::blox::box(2, 2, 2);
            for (int i = 0; i < 8; i++) frame.cells[i] = (filled >> i) % 2 == 1;
            std::blox::convert(frame, filled + ".amf");
        }"#;
    let folder = Folder::with("game.mg", doing(statements));
    folder.run(&["--headless", "game.mg"]).exits(0);
    let corners = (1..=u8::MAX).map(|filled| {
        (folder.read(&format!("{filled}.amf")), filled.to_string(), f64::from(filled.count_ones()))
    });
    let chains = PINCHED.map(|(shape, cubes)| (exported(shape).read("out/a.amf"), shape.to_owned(), cubes));
    for (file, name, cubes) in corners.chain(chains) {
        let (volume, _) = solid(file, &name);
        assert!((volume - cubes).abs() < 0.02, "{name} has a volume of {volume}");
    }
}

#[test]
#[ignore = "needs OpenSCAD"]
fn openscad_takes_an_export_for_a_solid() {
    for (shape, _) in PINCHED {
        let folder = exported(shape);
        folder.write("cut.scad", "difference() { import(\"out/a.amf\"); cube(0.5); }");
        let mut openscad = Command::new("openscad");
        openscad.current_dir(folder.path("")).args(["--hardwarnings", "-o", "cut.stl", "cut.scad"]);
        Run::of(&mut openscad).exits(0).says("Simple:        yes");
    }
}

#[test]
fn build_takes_the_frames_that_join_takes() {
    // The box round all the places where one could touch the other is far bigger than any frame may be.
    let statements = r#"
        Frame floor = box(300, 300, 1); Frame pole = box(1, 1, 185);
        Face top = face(0, 0, 0, "F"); Face foot = face(0, 0, 0, "B");
        list<Frame> built = build(floor, [top, top], pole, [foot]);
        std::print::s(built.length + " " + built[0].count + " " + built[0].size_z);"#;
    play(&format!("{SHAPES}{}", doing(statements)), &[]).exits(0).prints("1 90185 186\n");
}

/// Each join has the flaw named, and where it can, the next one too.
#[test]
fn a_bad_join_is_named_by_its_first_flaw() {
    for (a, b, name) in [
        ("1, 1, 0, \"E\"", "0, 0, 1, \"W\"", "Block_Out_Of_Bounds"),
        ("0, 0, 0, \"up\"", "1, 1, 0, \"W\"", "Invalid_Block"),
        ("0, 0, 0, \"E\"", "0, 0, 0, \"EW\"", "Invalid_Face"),
        ("0, 0, 0, \"\"", "0, 0, 0, \"W\"", "Invalid_Face"),
        ("0, 0, 0, \"F\"", "0, 0, 0, \"N\"", "Face_Taken"),
        ("0, 0, 0, \"F\"", "0, 0, 0, \"F\"", "Opposite_Face"),
        ("1, 0, 0, \"N\"", "1, 0, 0, \"S\"", "Block_Overlap"),
    ] {
        let game = doing(&format!("join(ell(), face({a}), ell(), face({b}));"));
        play(&format!("{game}{SHAPES}"), &[])
            .exits(3)
            .says(&format!("error: {name}: "))
            .says("--> game.mg:2:");
    }
}
