# A list's element type depends on every name that it is written through.
fun spoil(items) { append(items, "text") }
fun same(value) { return value }
fun start() {
    numbers = [1, 2]
    holder = [same(numbers)]
    spoil(holder[0])
    println(str(numbers) + " " + type(same(numbers[2])) + " " + type(same(numbers[0])))
    mixed = [0, [3]]
    append(mixed[1], 4)
    mixed[1][0] = mixed[1][1] + 1
    println(str(mixed))
}
