fun start() {
    if (1) { } else if (2) { }
}
=====
fun start() {
    n = 1
    n += 1
}
=====
fun start() {
    for (i in [1]) { }
}
=====
fun start() {
    a = 1 +
    2
}
=====
fun start() {
    Return 1
}
=====
fun start() {
    name_ = 1
}
=====
limit = 1
fun start() {
    prnt(limit)
}
=====
fun start() {
    a = 1
    a == 2
    if (not a == 1) { }
}
=====
fun start() {
    println("n = " + 1)
}
=====
fun start() {
    println(1)
}
=====
fun at(items, i) { return items[i] }
fun start() {
    at([1, 2, 3], 5)
}
=====
fun start() {
    if (0) { n = 1 }
    println(str(n))
}
=====
fun start() {
    int(input())
}
=====
fun start() { null < 1 }
=====
fun start() { a = [] * 2 }
=====
fun start() { a = -"a" }
=====
fun start() { len(1) }
=====
fun start() { a = 1; a[0] = 1 }
=====
fun start() { a = "a"; a[0] = 1 }
=====
fun start() { a = [1]["0"] }
=====
fun start() { append(1, 1) }
=====
fun start() { int(1) }
=====
fun start() { print "a" }
=====
fun start() { var n = 1 }
=====
fun start() { a = 1 b = 2 }
=====
fun start() {
    a = 1
    a--
}
