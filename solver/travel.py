"""A problem's distances and travel times: one at a time by id, or as blocks by place number."""

import math

import numpy as np
from numpy.typing import NDArray

from solver.problem import Problem
from solver.tables import Tables

Numbers = NDArray[np.integer]
Block = NDArray[np.float64]


def distance(problem: Problem, origin: str, destination: str) -> float:
    start, end = problem.number_of[origin], problem.number_of[destination]
    if isinstance(problem.distance, Tables):
        return problem.distance.between(start, end)
    here, there = problem.places[start], problem.places[end]
    dx, dy = here.x - there.x, here.y - there.y
    return abs(dx) + abs(dy) if problem.distance == "manhattan" else math.hypot(dx, dy)


def duration(problem: Problem, origin: str, destination: str) -> float:
    if isinstance(problem.distance, Tables) and problem.distance.duration is not None:
        return float(problem.distance.duration[problem.number_of[origin], problem.number_of[destination]])
    return distance(problem, origin, destination) / problem.speed


def walk(problem: Problem, resident: str, bank: str) -> float:
    if isinstance(problem.distance, Tables) and problem.distance.walk is not None:
        return float(problem.distance.walk[problem.number_of[resident] - len(problem.banks), problem.number_of[bank]])
    return distance(problem, resident, bank)


def distance_block(problem: Problem, origins: Numbers, destinations: Numbers) -> Block:
    if isinstance(problem.distance, Tables):
        return problem.distance.block(origins, destinations)
    dx, dy = (problem.points[origins, axis, None] - problem.points[destinations, axis] for axis in (0, 1))
    return np.abs(dx) + np.abs(dy) if problem.distance == "manhattan" else np.hypot(dx, dy)


def duration_block(problem: Problem, origins: Numbers, destinations: Numbers) -> Block:
    if isinstance(problem.distance, Tables) and problem.distance.duration is not None:
        return problem.distance.duration[np.ix_(origins, destinations)].astype(np.float64)
    return distance_block(problem, origins, destinations) / problem.speed


def walk_block(problem: Problem, residents: Numbers) -> Block:
    """These residents (by place number) × all banks."""
    banks = len(problem.banks)
    if isinstance(problem.distance, Tables) and problem.distance.walk is not None:
        return problem.distance.walk.reshape(len(problem.residents), banks)[residents - banks].astype(np.float64)
    return distance_block(problem, residents, np.arange(banks))
