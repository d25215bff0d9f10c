fun start() {
    m = map()
    m["self"] = m
    m[1] = [m, 2]
    m[1][1] = 3
    m["long"] = repeat("abc", 30)
    m["inner"] = map()
    m["inner"]["1"] = 1
    remove(m, 1)
    remove(m, "long")
    remove(m["inner"], 1)
}
