// The built-in font beyond Western Europe.
object main {
    event create { std::window::set_size(328, 148); }

    event draw {
        list<string> lines = [
            "Żółw śpi, gęś mówi: ŁÓDŹ, ĄĆĘŃŚŻ",
            "Kůň běží přes ďolík: ŘEKA, ŤUK, ľad",
            "Iğdır'da İki şişe. Țară, ușă. Erdő, fű",
            "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
            "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
            "Ґґ Єє Її Ўў Ђђ Љљ Њњ Ћћ Џџ Ғғ Ққ Ңң Өө",
            "αβγδεζηθικλμνξοπρσςτυφχψω άέήίόύώ ϊΐ",
            "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ „‹›†‰™№§½≠≤≥∞",
            "←↑→↓↖↗↘↙↔↕↵↻ ▲▼◀▶■●○◆ ★☆♥♡♠♣♦ ✓✗♪☺☠⚔⚡",
            "╔═╦═╗ ┏━┳━┓ ┌─┬─┐ ♚♛♜♝♞♟ ♔♕♖♗♘♙ ⚀⚁⚂⚃⚄⚅",
            "╠═╬═╣ ┣━╋━┫ ├─┼─┤ ▁▂▃▄▅▆▇█▉▊▋▌▍▎▏",
            "╚═╩═╝ ┗━┻━┛ └─┴─┘ ░░▒▒▓▓▞▚",
        ];
        for (int i = 0; i < lines.length; i++) std::text::render(lines[i], 4, 2 + 12 * i, 12, std::gfx::Black);
        std::game::end();
    }
}
