"""Usage: carp|igb FOLDER. Writes sound inputs for that fuzzer, one for each choice of formats."""

import itertools
import struct
import sys
from pathlib import Path

TEXT = [
    b"8 points\n0 0 0\n1.5 0 0\n1 1e0 0 7\n0 1 0\n0 0 1\n1 0 1\n1 1 1\n0 1 -.5\n",
    b"3\nHx 7 6 5 4 3 0 1 2 4.0 LA\nQd 0 1 2 3\nTr 0 1 2 1 # face\r\n",
    b"2\n1 0 0 0 1 0\n0 1 0 nan 0 0\n0 0 0 0 0 1\n",
    b"1 endo\nQd 0 1 2 3\n1\nTr 4 5 6 2\n",
]
BINARY = [
    b"8 0 666|" + struct.pack("<24f", *range(24)),
    b"3 1 32|" + struct.pack(">21i", 1, *range(8), 4, 5, 0, 1, 2, 3, 0, 6, 0, 1, 2, 1),
    b"2 3 0 666|" + struct.pack("<18f", *range(18)),
]

RESULTS = [
    b"x:4 y:1 z:1 t:3 type:float systeme:little_endian\r\nunites:mV unites_t:ms org_t:5 inc_t:2|"
    + struct.pack("<12f", *range(12)),
    b"x:2 y:2 t:4 type:hfloat systeme:big_endian dim_t:9 # note|" + bytes(range(32)),
    b"x:4 type:short facteur:0.5 zero:-80|" + bytes(range(24)),
    b"x:4 t:1 type:vec3d systeme:big_endian|" + bytes(range(96)),
]

if sys.argv[1] == "igb":
    seeds = [bytes([options]) + each for options in (0, 2, 16, 18, 32) for each in RESULTS]
    seeds += [bytes([options]) + b"1\n-2.5e3\r\nnan\n4 # last\n" for options in (1, 17, 65)]
else:
    seeds = [
        bytes([binary + options])
        + b"@@@@".join(BINARY[k] if k < 3 and binary >> k & 1 else TEXT[k] for k in range(4))
        for binary, options in itertools.product(range(8), (0, 8, 16, 32, 64))
    ]
for number, seed in enumerate(seeds):
    (Path(sys.argv[2]) / f"seed-{number}").write_bytes(seed)
