import pytest
from hypothesis import given
from scipy.integrate import quad

from reportgen.methods import detection
from tests.support.numbers import close, magnitudes


@pytest.mark.parametrize("head", [0.1, 0.3, 0.9])
def test_against_integration_over_the_plume(head):
    # Liquid falls away sideways from the leak at the floor's own gradient, and flows down the floor at that gradient.
    k, depth, gradient = 1e-3, 0.3, 0.02
    reach = head / gradient
    wetted, _ = quad(lambda y: min(head - gradient * abs(y), depth), -reach, reach, points=[0], limit=200)
    found = detection.unconfined_flow(k, head) if head <= depth else detection.confined_flow(k, depth, head)
    assert found == close(k * gradient * wetted, 1e-6)


@given(magnitudes(1e-5, 1), magnitudes(0.005, 1), magnitudes(1, 100))
def test_head_inverts_flow_and_the_branches_meet(k, depth, ratio):
    assert detection.confined_head(detection.confined_flow(k, depth, depth * ratio), k, depth) == close(depth * ratio)
    assert detection.unconfined_head(detection.unconfined_flow(k, depth / ratio), k) == close(depth / ratio)
    assert detection.confined_flow(k, depth, depth) == close(detection.full_flow(k, depth))
