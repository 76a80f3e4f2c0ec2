object main {
    std::sys::Sensor sensor = create std::sys::Sensor;
    std::sys::Window window = create std::sys::Window;

    event create {
        bind(sensor.temperature, on_number);
        bind(window.width, on_number);
        bind(window.height, on_number);
        bind(window.focused, on_focus);
    }

    void on_number(int old, int now) { std::print::s(std::time::frame() + ": " + old + " -> " + now); }
    void on_focus(bool old, bool now) { std::print::s(std::time::frame() + ": " + now); }
}
// expect: 2: 800 -> 1000
// expect: 3: false
// expect: 60: 0 -> 41500
// expect: 120: 41500 -> 41500
// expect: 240: 41500 -> -3000
