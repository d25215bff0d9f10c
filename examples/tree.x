# A binary search tree. A tree is null, or a list of the smaller words, one word, and the larger words.
fun insert(tree, word) {
    if (tree == null) { return [null, word, null] }
    if (word < tree[1]) {
        tree[0] = insert(tree[0], word)
    } elif (word > tree[1]) {
        tree[2] = insert(tree[2], word)
    }
    return tree
}

# On its side, with the root at the left.
fun draw(tree, margin) {
    if (tree == null) { return }
    draw(tree[2], margin + "    ")
    println(margin + tree[1])
    draw(tree[0], margin + "    ")
}

fun start() {
    words = ["maple", "elm", "pine", "ash", "oak", "fir", "yew"]
    tree = null
    i = 0
    while (i < len(words)) {
        tree = insert(tree, words[i])
        i = i + 1
    }
    draw(tree, "")
}
