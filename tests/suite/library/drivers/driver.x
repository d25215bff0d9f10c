fun next() {
    tag = read_number()
    if (tag == 0) { return null }
    first = read_number()
    if (tag == 1) { return first }
    if (tag == 2) {
        s = ""
        while (len(s) < first) { s = s + chr(read_number()) }
        return s
    }
    items = []
    while (len(items) < first) { append(items, next()) }
    return items
}

fun shown(v) {
    if (type(v) != "list") { return str(v) }
    r = "["
    i = 0
    while (i < len(v)) {
        if (type(v[i]) == "string") { r = r + "'" + v[i] + "';" } else { r = r + shown(v[i]) + ";" }
        i = i + 1
    }
    return r + "]"
}

fun start() {
    n = read_number()
    while (n >= 0) {
        a = next()
        b = next()
        i = next()
        j = next()
        s = next()
        t = next()
        u = next()
        c = next()
        k = next()
        w = next()
        z = next()
        m = next()
        v = next()
        r = ""
        seed(1)
BRANCHES
        at = 0
        while (at < len(r)) {
            code = ord(r[at])
            if (code < 32 or code > 126) { print("<" + str(code) + ">") } else { print(r[at]) }
            at = at + 1
        }
        println("|")
        n = read_number()
    }
}
