"""The benchmarks of docs/validation/fe-benchmarks.md, against published values and theory."""

from dataclasses import replace

import numpy as np
import pytest
from support.fem.benchmarks import (
    BENCHMARKS,
    BOX_HULL,
    CLAMPED_PLATE,
    MESHES,
    PINCHED_CYLINDER,
    RATE_MARGIN,
    ROTATION,
    TWISTED_IN_PLANE,
)

from forefoot.fem.model import Material


def case(benchmark, *arguments, long=False):
    return pytest.param(
        benchmark, *arguments, id="-".join([benchmark.name, *arguments]), marks=[pytest.mark.validation] * long
    )


@pytest.mark.parametrize(
    ("benchmark", "mesh"), [case(each, mesh, long=each is BOX_HULL) for each in BENCHMARKS for mesh in each.meshes]
)
def test_result_is_within_its_limit_of_the_reference(benchmark, mesh):
    assert benchmark.errors(mesh) == pytest.approx(dict.fromkeys(benchmark.references, 0), abs=benchmark.limit)


@pytest.mark.parametrize("benchmark", [case(each) for each in BENCHMARKS if "rotated" in each.meshes])
def test_rotating_a_distorted_model_changes_nothing(benchmark):
    problem = benchmark.build(4, **MESHES["distorted"])
    assert problem.readings(ROTATION) == pytest.approx(problem.readings(), rel=1e-6, abs=0)


@pytest.mark.parametrize(
    "benchmark", [case(each, long=each is PINCHED_CYLINDER) for each in BENCHMARKS if each.refinements]
)
def test_convergence_is_as_fast_as_theory_expects(benchmark):
    rate = benchmark.thin_shell_rate() if benchmark.shear_hides_rate else benchmark.rate()
    assert rate > benchmark.expected_rate - RATE_MARGIN


def test_twisted_beam_converges_at_second_order_without_its_corner_singularity():
    def without_poisson_effect(count):
        problem = TWISTED_IN_PLANE.build(count)
        return replace(problem, model=replace(problem.model, materials=(Material(2.9e7, 0.0),)))

    smooth = replace(TWISTED_IN_PLANE, build=without_poisson_effect)
    assert smooth.thin_shell_rate() == pytest.approx(2, abs=RATE_MARGIN)


def test_very_thin_plate_does_not_lock():
    readings = CLAMPED_PLATE.build(24, thickness=1e-4, **MESHES["distorted"]).readings()
    assert readings["deflection"] == pytest.approx(CLAMPED_PLATE.references["deflection"], rel=0.02)


def test_plate_deflection_converges_with_the_square_of_element_size():
    coarse, fine = (
        CLAMPED_PLATE.errors_of(CLAMPED_PLATE.build(count, thickness=1e-3).readings())["deflection"]
        for count in (8, 16)
    )
    assert np.log2(coarse / fine) == pytest.approx(2, abs=0.2)
