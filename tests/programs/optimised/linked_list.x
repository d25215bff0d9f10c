# A link may be null, and a node may be freed by the very store that is the last use of it.
fun insert(head, value) {
    node = head
    while (node[1] != null and node[1][0] < value) { node = node[1] }
    node[1] = [value, node[1]]
}

fun cut(head) {
    second = head[1]
    head[1] = null
    return second[0]
}

fun start() {
    head = [0, null]
    insert(head, 5)
    insert(head, 2)
    insert(head, 9)
    println(str(head))
    last = head[1][1]
    head[1] = last
    println(str(cut(head)) + " " + str(head))
    println(str(head[1][0]))
}
