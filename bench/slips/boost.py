"""Fits boosted trees with LightGBM, for fit.ts.

usage: boost.py SETTINGS < TABLE > TREES
Each row of the table is 32-bit floats: the label, the weight, then the features.
"""
import json
import math
import sys

import lightgbm
import numpy


def flat(node, nodes):
    if "leaf_value" in node:
        nodes += [-1, round(100 * node["leaf_value"])]
        return nodes
    at = len(nodes)
    # Rounded down, a limit such as -1e-35 stays below zero.
    nodes += [node["split_feature"], math.floor(100 * node["threshold"]), 0]
    nodes[at + 2] = len(flat(node["left_child"], nodes))
    return flat(node["right_child"], nodes)


settings = json.loads(sys.argv[1])
width = settings.pop("width")
table = numpy.frombuffer(sys.stdin.buffer.read(), numpy.float32).reshape(-1, width)
data = lightgbm.Dataset(table[:, 2:].copy(), table[:, 0].copy(), weight=table[:, 1].copy())
model = lightgbm.train(settings, data).dump_model()
json.dump([flat(tree["tree_structure"], []) for tree in model["tree_info"]], sys.stdout)
