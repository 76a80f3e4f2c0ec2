/// Checks for tests. A failure is a run-time error at the caller's line.

private namespace host {
    extern void test_fail(string message);
}

/// Fails with the message unless the condition is true.
void assert(bool condition, string message) {
    if (!condition) host::test_fail("assertion failed: " + message);
}
/// Fails with the message.
void fail(string message) { host::test_fail(message); }
