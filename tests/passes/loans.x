fun start() {
    rows = [["a"], ["b"]]
    kept = rows[0]
    rows[0] = ["c"]
    row = rows[1]
    println(row[0] + kept[0])
}
