virtual void free() { } // expect error: only a method
