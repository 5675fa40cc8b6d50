"""Times scoring for tests/bench/binding_speed.py. Usage: speed MODEL READS"""

import sys
import timeit

import strlearn

model = strlearn.Pst.load(sys.argv[1])
reads = next(strlearn.open_sequences(sys.argv[2])).column("text")
batch = strlearn.Batch(reads)
print("reads", len(reads))
for name, work in {
    "strings": lambda: model.score_batch(reads),
    "packed": lambda: model.score_batch(batch),
    "single": lambda: [model.score("ACGT") for _ in range(1000)],
}.items():
    print(name, min(timeit.repeat(work, number=1, repeat=60)))
