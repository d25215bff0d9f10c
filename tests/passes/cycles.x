fun start() {
    node = [null]
    node[0] = [node]
}
