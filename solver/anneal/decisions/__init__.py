"""The big decisions: how many vehicles of each type go out, which banks open, and who is served.

One of them costs as much as hundreds of edges, so no single move can judge it. `fleets`, `banks` and `service` each
propose a `choice` from estimates and bounds; `fitting` bends a plan to it; and `race` anneals the choices against one
another. Another kind of decision needs a field of `Choice`, a proposer, and its step in `fitting`.
"""
