"""Fits boosted trees with LightGBM, for fit.ts.

usage: boost.py SETTINGS < TABLE > TREES
Each row of the table is 32-bit floats: the label, the weight, then the features.
"""
import json
import sys

import lightgbm
import numpy


def nested(node):
    if "leaf_value" in node:
        return round(node["leaf_value"], 3)
    limit = round(node["threshold"], 3)
    return [node["split_feature"], limit, nested(node["left_child"]), nested(node["right_child"])]


settings = json.loads(sys.argv[1])
width = 2 + len(settings["monotone_constraints"])
table = numpy.frombuffer(sys.stdin.buffer.read(), numpy.float32).reshape(-1, width)
data = lightgbm.Dataset(table[:, 2:].copy(), table[:, 0].copy(), weight=table[:, 1].copy())
model = lightgbm.train(settings, data).dump_model()
json.dump([nested(tree["tree_structure"]) for tree in model["tree_info"]], sys.stdout)
