# The copy of this function for strings can never reach its recursive call.
fun describe(value) {
    return str(value) + describe(str(value - 1) + "")
}
fun start() { println(describe(1)) }
