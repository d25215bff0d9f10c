# gcc once warned that the constant key was read as an address.
fun make() {
    m = map()
    m[1] = 300
    m[text(1)] = 5
    return m
}
fun start() {
    m = make()
    m[1] = m[text(1)] + m[1]
    remove(m, 1)
    m[1] = 2
    println(str(m))
}
