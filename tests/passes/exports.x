fun triple(n) { return n * 3 }
fun pair(n) { return [n, n] }
fun start() { }
