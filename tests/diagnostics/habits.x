fun start() {
    n = 1
    if (n > 1) {
        println("a")
    }
    }
    println("b")
}
=====
fun f(n) {
    return n

fun start() {
    println(str(f(1)))
}
=====
fun start() {
    n = 1
    if (n > 1)
        println("a")
    println("b")
}
=====
fun start() {
    n = 1
    if (n < 3) {
        println("a")
    } else if (n < 4) {
        println("b")
    } elseif (n < 5) {
        println("c")
    } else (n < 6) {
        println("d")
    }
    while n < 3 {
        n++
    }
    while (n < 3) do {
        n--
    }
    if (n < 3) then {
        n += 2
    }
}
=====
def start():
    println("a")
=====
fun f(int n); {
    return n
}
fun start() {
    String s = "a"
    var a = f(int n)
    a = a ^ 2
    a := 1
    a = 1.5
    a = a > 1 ? 1 : 2
    if (a = 1) { }
    if (a => 1) { }
    if (a < 1 && a > 0) { }
    if (a < 1 | a > 0) { }
    if (!a) { }
    for (a in range(0, 9)) { }
}
=====
fun start() {
    // one
    /* two */
    a = {1, 2}
    n = a.length
    a.append(3)
    println "three"
    println("four)
    println('five)
    System.out.println(n)
}
=====
fun start() {
    a = [1]
    println("a", a)
    printf(size(a))
    write(None)
    n = input("n? ")
}
=====
fun start() {
    a = [1]
    append(a, 7 // 2)
    println("a" a)
    a = b = 0
}
