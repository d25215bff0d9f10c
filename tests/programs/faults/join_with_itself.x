fun start() {
  a = [0, 1]
  a[0] = a
  a[0] = a[0] + [2]
  println(str(a[0][2]) + " " + str(len(a[0][0])))
  a[0] = null
  rows = [[1], [2]]
  rows[0] = rows[0] + rows[0]
  rows[1] = rows[1] + rows[0]
  println(str(rows))
}
