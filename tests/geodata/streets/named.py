"""A synthetic town whose streets and areas have names."""

import json

from tests.geodata.towns import at, grid_ways, overpass

SQUARE = [(0, 0), (600, 0), (600, 600), (0, 600), (0, 0)]


def named_town():
    """As Overpass gives it: the ways of an outline come last, and with no tags."""
    ways = grid_ways(4, 200)
    ways[0] = ways[0][0], {"name": "Jalan Kenanga", "alt_name": "Gang Tua; Jl. André"}
    ways[1] = ways[1][0], {"name": "Jalan Cempaka"}
    ways += [
        ([(200, 200), (300, 300)], {"highway": "footway", "name": "Gang Sempit"}),
        ([(0, 0), (400, 600), (600, 600)], {}),
        ([(0, 0), (600, -50), (600, 600)], {}),
        ([(400, 100), (500, 100), (500, 200), (400, 200), (400, 100)], {}),
        ([(10, 410), (190, 410), (190, 590), (10, 410)], {}),
    ]
    reply = overpass(*ways)
    *_, upper, lower, hole, estate = (one for one in reply["elements"] if one["type"] == "way")
    for way in (upper, lower, hole):
        del way["tags"]
    estate["tags"] = {"landuse": "residential", "name": "Griya Permai"}

    def boundary(level, name, *members):
        tags = {"boundary": "administrative", "admin_level": level, "name": name}
        ways = [{"type": "way", "ref": way["id"], "role": "inner" if way is hole else "outer"} for way in members]
        return {"type": "relation", "id": 1, "members": ways, "tags": tags}

    reply["elements"][:0] = [
        {"type": "node", "id": 900, **at(500, 500), "tags": {"place": "hamlet", "name": "Karangasem"}},
        boundary("7", "Sukamaju", upper, hole, lower),
        boundary("9", "RW 04", upper, lower),
        boundary("10", "03", upper, lower),
        boundary("6", "Cut Open", upper, {"id": 999}),
    ]
    return reply


def ward_map(*names):
    """GeoJSON of square wards of 600 m, from west to east."""
    rings = ([list(at(600 * n + x, y).values())[::-1] for x, y in SQUARE] for n in range(len(names)))
    features = [
        {"type": "Feature", "properties": fields, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        for name, ring in zip(names, rings, strict=True)
        for fields in [name if isinstance(name, dict) else {"name": name}]
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()
