fun start() {
  a = ["p", "q"]
  a[int(input())] = a[int(input())] + "x"
  println(str(a))
  a[int(input())] = a[int(input())] + "x"
}
