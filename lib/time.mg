/// Game time, which counts frames and so is the same on every machine, and the calendar.

/// The number of this frame. The first is 1, and it is 0 while `main` is being created.
extern int frame();
/// The game time since the start.
extern float seconds();
/// The game time that one frame takes, in seconds.
extern float delta();

/// The year where the player is. With no window it is always noon on 1 January 2000.
extern int year();
/// The month, from 1 to 12.
extern int month();
/// The day of the month, from 1.
extern int day();
/// The day of the week, from 1 (Monday) to 7 (Sunday).
extern int weekday();
/// The hour, from 0 to 23.
extern int hour();
/// The minute, from 0 to 59.
extern int minute();
/// The second, from 0 to 59.
extern int second();
