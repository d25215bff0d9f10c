import math
from random import randint
fun start() {
    n = 2 ** 3
    n = n * 2 ^ n
    if (n in names) { n = 1 }
    if (n + 1 not in names) { n = 1 }
    s = s[1:]
    s = s[:-1]
    s = s[::-1]
    ages = {"Ann": 20}
    n = 5e3
    n **= 2
    if (n in range(3)) { n = 1 }
    s = f"{n} left"
}
=====
fun start() {
    n = math.sqrt(n + 1)
    n = math.pi
    n = math.floor(n)
    s = s.upper()
    s = s.replace("a", f(1, 2))
    names.sort()
    names.remove("Ann")
    s = ", ".join(names)
    n = random.randint(1, 6)
    s = names[0].strip()
    n = s.count("a")
}
=====
fun start() {
    names = dict()
    n = float("1") + sum(names) + rand() + atoi("1")
    names = sorted(names)
    remove(names, 0)
    scanf("%d", n)
    write("a")
}
=====
fun start() {
    println("-" * 20)
}
