/// Objects whose members the outside world changes. Create one, and `bind` to a member to hear of it.

private namespace host {
    extern string sensor_reading();
    extern int window_screen_width();
    extern int window_screen_height();
}

/// The computer's thermometer: the file that `MGJIT_SENSOR` names or else, in a window, Linux's thermal zone 0.
object Sensor {
    /// In thousandths of a degree Celsius. It is assigned once a second, and stays 0 where there is no sensor.
    int temperature;

    event every(1000) {
        string reading = host::sensor_reading();
        if (std::str::is_int(reading)) temperature = std::str::to_int(reading);
    }
}

/// The window as the player has it. Each member is assigned when it changes.
object Window {
    /// Its size in screen pixels. With no window, it is the canvas's size.
    int width = host::window_screen_width(); int height = host::window_screen_height();
    /// Whether it has the keyboard.
    bool focused = std::window::has_focus();

    event step {
        if (width != host::window_screen_width()) width = host::window_screen_width();
        if (height != host::window_screen_height()) height = host::window_screen_height();
        if (focused != std::window::has_focus()) focused = !focused;
    }
}
