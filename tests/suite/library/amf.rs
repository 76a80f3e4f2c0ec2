//! `std::blox`'s errors, and its export as another program would read it.

use std::collections::{BTreeMap, BTreeSet};

use super::doing;
use crate::support::{Folder, play};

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

fn numbers<const N: usize>(document: &roxmltree::Document, tag: &str, parts: [&str; N]) -> Vec<[i64; N]> {
    let read = |node: roxmltree::Node| {
        parts.map(|part| {
            node.children().find(|it| it.has_tag_name(part)).unwrap().text().unwrap().parse().unwrap()
        })
    };
    document.descendants().filter(|node| node.has_tag_name(tag)).map(read).collect()
}

#[test]
fn an_export_is_a_closed_outward_mesh_whose_volume_is_the_cube_count() {
    let tower = "glue(ell(), 1, 0, 0, \"F\", box(1, 1, 2), \"B\")";
    for (shape, cubes, faces) in
        [("box(1, 1, 1)", 1, 6), ("box(2, 3, 4)", 24, 52), ("ring()", 8, 32), (tower, 5, 22)]
    {
        let game = doing(&format!("std::print::b(convert({shape}, \"out/a.amf\"));"));
        let folder = Folder::with("game.mg", format!("{SHAPES}{game}"));
        folder.run(&["--headless", "game.mg"]).exits(0).prints("true\n");
        let text = String::from_utf8(folder.read("out/a.amf")).unwrap();
        let document = roxmltree::Document::parse(&text).unwrap();
        let volume = document.descendants().find(|node| node.has_tag_name("volume")).unwrap();
        let nesting: Vec<&str> = volume.ancestors().map(|node| node.tag_name().name()).collect();
        assert_eq!(nesting, ["volume", "mesh", "object", "amf", ""]);

        let vertices = numbers(&document, "coordinates", ["x", "y", "z"]);
        let triangles = numbers(&document, "triangle", ["v1", "v2", "v3"]);
        assert_eq!(BTreeSet::from_iter(&vertices).len(), vertices.len(), "vertices are shared");
        assert_eq!(triangles.len(), 2 * faces, "{shape} has no inner faces");
        let (mut edges, mut six_volumes) = (BTreeMap::new(), 0);
        for triangle in triangles {
            (0..3).for_each(|i| *edges.entry((triangle[i], triangle[(i + 1) % 3])).or_insert(0) += 1);
            let [a, b, c] = triangle.map(|index| vertices[index as usize]);
            six_volumes += (0..3)
                .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
                .sum::<i64>();
        }
        assert!(
            edges.iter().all(|(&(a, b), &count)| count == 1 && edges.contains_key(&(b, a))),
            "{shape} is closed"
        );
        assert_eq!(six_volumes, 6 * cubes, "{shape}");
    }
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
