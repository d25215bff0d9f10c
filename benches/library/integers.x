# Reads integers, sorts them, and shows every ten-thousandth.
fun start() {
    numbers = []
    while (has_word()) {
        append(numbers, read_number())
    }
    sort(numbers)
    i = 0
    while (i < len(numbers)) {
        println(str(numbers[i]))
        i = i + 10000
    }
}
