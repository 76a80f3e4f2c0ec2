// Stands alone.
int count;
void bump() { count++; }
