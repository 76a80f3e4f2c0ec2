/// Game time, which counts frames and so is the same on every machine, and the calendar.

/// The number of this frame. The first is 1, and it is 0 while `main` is being created.
extern int frame();
/// The game time since the start.
extern float seconds();
/// The game time that one frame takes, in seconds.
extern float delta();

/// Today's date where the player is. With no window it is always 1 January 2000.
extern int year();
extern int month();
extern int day();
/// From 1 (Monday) to 7 (Sunday).
extern int weekday();
/// The time of day, on a 24-hour clock. With no window it is always noon.
extern int hour();
extern int minute();
extern int second();
