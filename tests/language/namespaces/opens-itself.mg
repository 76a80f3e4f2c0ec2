namespace again = open "opens-itself.mg"; // expect error: in a circle
object main { }
