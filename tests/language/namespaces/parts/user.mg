// This is found beside the file that opens it.
namespace counter = open "counter.mg";
void bump() { counter::count++; }
