fun start() {
    a = {"a": 1}
    b = {
        "a": 1
    }
    c = {}
    d = ["a": 1]
}
=====
fun start() {
    a = dict()
    b = map("a", 1)
    c = values(a)
}
=====
fun start() {
    a = new HashMap()
    map<string, int> b
    Map c
    int d[3][3]
}
=====
fun start() {
    m = map()
    a = m.get("a")
    b = m.items()
    m.put("a", 1)
    m.Ann = 1
    del m["a"]
    c = m[1, 2]
}
=====
fun start() {
    m = map()
    for k in m { println(k) }
}
=====
fun start() {
    m = map()
    if (m) { println("full") }
    append(m, 1)
}
=====
fun start() {
    a = [1]
    remove(a, 0)
}
