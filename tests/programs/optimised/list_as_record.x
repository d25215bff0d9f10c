# Each position keeps its own type only while every list that can get there agrees.
fun total(entry) { return entry[1] + entry[2] }

fun start() {
    entries = [["Ann", 1, 2], ["Bob", 3, 4]]
    first = entries[0]
    first[1] = 10
    entries[1] = ["Cy", "a", "b"]
    println(str(total(first)) + " " + total(entries[1]) + " " + str(entries))
    entries[0] = ["Di", 5]
    println(str(first) + " " + str(entries[0][1]))
    println(str(total(entries[0])))
}
