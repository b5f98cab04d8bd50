"""Runs the part of Overpass QL that a street download needs. Anything else in a query is an error."""

import re

_FILTER = r'\["([^"]+)"(?:(=|~|!~)"([^"]+)")?]'
_TYPES = {"node": {"node"}, "way": {"way"}, "relation": {"relation"}, "nwr": {"node", "way", "relation"}}


def answer_query(query, world):
    elements = {(one["type"], one["id"]): one for one in reversed(world["elements"])}
    statements = re.fullmatch(r"\[out:json]\[timeout:\d+];(.*)", query)[1]
    current, printed = set(), []
    for statement in re.findall(r"\(.*?;\);|[^;]+;", statements):
        if out := re.fullmatch(r"out (body|skel)( qt)?;", statement):
            dropped = {"tags"} if out[1] == "skel" else set()
            printed += [{key: elements[one][key] for key in elements[one].keys() - dropped} for one in sorted(current)]
            continue
        union = set()
        for part in statement.removeprefix("(").removesuffix(";);").removesuffix(";").split(";"):
            current = current if part == "._" else _below(current, elements) if part == ">" else _found(part, elements)
            union |= current
        current = union
    return world | {"elements": printed}


def _below(keys, elements):
    """The members of relations, and the nodes of all ways among these and them."""
    members = {(one["type"], one["ref"]) for key in keys for one in elements[key].get("members", ())} & elements.keys()
    members = {key for key in members if key[0] != "relation"}
    return members | {("node", node) for key in keys | members for node in elements[key].get("nodes", ())}


def _found(selector, elements):
    kind, filters, *_, box = re.fullmatch(rf"(\w+)((?:{_FILTER})+)\(([-\d.,]+)\)", selector).groups()
    south, west, north, east = map(float, box.split(","))

    def in_box(key):
        nodes = (elements[one] for one in {key} | _below({key}, elements) if one[0] == "node")
        return any(south <= node["lat"] <= north and west <= node["lon"] <= east for node in nodes)

    wanted = re.findall(_FILTER, filters)
    tagged = (key for key, one in elements.items() if all(_holds(one.get("tags", {}), *each) for each in wanted))
    return {key for key in tagged if key[0] in _TYPES[kind] and in_box(key)}


def _holds(tags, key, test, value):
    if tags.get(key) is None:
        return test == "!~"
    if test in ("~", "!~"):
        return bool(re.search(value, tags[key])) == (test == "~")
    return not test or tags[key] == value
