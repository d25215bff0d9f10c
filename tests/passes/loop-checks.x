fun total(a) {
    a = a + [0]
    sum = 0
    i = 0
    while (i < len(a)) { sum = sum + a[i]; i = i + 1 }
    return sum
}
fun start() { println(str(total([1, 2]))) }
