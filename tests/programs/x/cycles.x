# Each round leaves garbage of several shapes, and one ring stays alive throughout.
fun ring(name) {
    one = [name, null]
    one[1] = [name + "!", one]
    return one
}

fun start() {
    kept = ring("k")
    i = 0
    while (i < 400) {
        dropped = ring(str(i))
        append(dropped, kept)
        table = map()
        table[str(i)] = [table, dropped]
        kept[1] = [kept[0] + str(i), kept]
        i = i + 1
    }
    println(str(kept) + " " + str(table))
}
