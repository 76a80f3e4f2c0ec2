// A temperature monitor. Nothing here asks the sensor: `bind` calls `on_reading` with each new value, once a second.
// It reads Linux's thermal zone 0, or the file that the environment variable MGJIT_SENSOR names.

using std;

const int BARS = 28;

int heat_color(float degrees) { return gfx::hsv(math::clamp((85 - degrees) / 100, 0, 0.55), 0.65, 1); }

object main {
    list<float> readings;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        var sensor = create sys::Sensor;
        bind(sensor.temperature, on_reading);
    }

    // In thousandths of a degree.
    void on_reading(int old, int now) {
        readings.add(now / 1000.0);
        if (readings.length > BARS) readings.remove(0);
        if (old <= 80000 and now > 80000) print::s("too hot: " + now / 1000 + " degrees");
    }

    event draw {
        if (readings.length == 0) {
            text::render("Waiting for a sensor", 160, 84, 12, gfx::LightGray, text::Center);
            return;
        }
        float latest = readings[readings.length - 1];
        text::render(str::fixed(latest, 1) + " °C", 20, 14, 36, heat_color(latest));
        gfx::line(20, 85, 298, 85, 0x4A5684);
        for (int i = 0; i < readings.length; i++) {
            gfx::rect(20 + 10 * i, 165 - readings[i], 8, readings[i], heat_color(readings[i]));
        }
    }
}
