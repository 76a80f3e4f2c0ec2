object Cell { Cell next = create Cell; } // expect runtime error: too deep
object main { event create { create Cell; } }
