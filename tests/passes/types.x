fun twice(x) { return x + x }
fun start() {
    line = input()
    if (line != null) { println(twice(line)) }
    sums = [twice(1)]
    println(str(sums[0] - "a"))
}
