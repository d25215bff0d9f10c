# A factor that is always zero must not hide an overflow in the test before a loop.
fun sum(a, x, y, zero) {
    i = 0
    total = 0
    while (i < 2) {
        if (x < y) { total = total + 1 }
        total = total + a[x * zero * y + i] + a[i + zero * 65536 * 32768]
        i = i + 1
    }
    return total
}

fun start() {
    a = [1]
    append(a, 2)
    round = 0
    while (round < 2) {
        println(str(sum(a, int("100000"), int("200000"), 0)))
        round = round + 1
    }
}
