// Every way in which Tiled stores tiles, as XML and as JSON.
include "drawn.mg";

object main {
    event create {
        foreach (string file in ["files/encodings.tmx", "files/encodings.tmj"]) {
            tiles::Level level = tiles::load(file);
            print::s(json::text(level.layer_names()));
            foreach (string name in level.layer_names()) {
                sprite canvas = target(4, 2);
                level.render_layer(name);
                test::assert(letters(canvas) == "RGGR BWWB", file + ": " + name);
            }
        }
        // expect: ["csv","xml","base64","zlib","gzip","zstd"]
        // expect: ["csv","base64","zlib","gzip","zstd"]
        game::end();
    }
}
