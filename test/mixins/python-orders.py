"""Prints python-orders.txt: random class graphs, each with the order that CPython gives its last class.

    python3 python-orders.py > python-orders.txt
"""

import random

random.seed(1)
for _ in range(300):
    classes, line, order = {}, [], ""
    for name in "ABCDEFGHI"[: random.randint(4, 9)]:
        bases = random.sample(list(classes), min(len(classes), random.choice([0, 1, 2, 2, 3])))
        if random.random() < 0.8:
            bases.sort(reverse=True)
        line.append(f"{name}({''.join(bases)})")
        try:
            classes[name] = type(name, tuple(classes[base] for base in bases), {})
            order = "".join(cls.__name__ for cls in classes[name].__mro__[:-1])
        except TypeError:
            order = "contradictory"
            break
    print(*line, "=", order)
