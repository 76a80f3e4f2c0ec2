// Is opened, and includes a file from its own folder.
include "counter.mg";
void twice() { bump(); bump(); }
