using std::game;

object Thing { }
object Level : room { }

object main {
    event create {
        Thing kept = create Thing;
        Thing plain = create Thing;
        Thing gone = create Thing;
        keep(kept);
        keep(gone);
        keep(none);
        keep(this);
        destroy gone;
        std::gfx::set_camera(5, 6);
        Level first = create Level;
        create Level;
        std::print::s(obj_alive(kept) + " " + obj_alive(plain) + " " + obj_alive(gone)); // expect: true false false
        std::print::s(obj_alive(first) + " " + obj_alive(this) + " " + std::gfx::camera_x()); // expect: false true 0.0
        end();
    }
}
