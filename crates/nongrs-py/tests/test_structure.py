"""Equivalence, single properties, and sums of simulations."""

import pickle

import nongrs
import pytest


def test_the_map_takes_one_code_onto_the_other():
    code = nongrs.Code.construct("random-tgrs", field=101, length=9, k=4, seed=1)
    rows = [[(j + 1) * row[8 - j] % 101 for j in range(9)] for row in code.generator_matrix()]
    other = nongrs.Code(rows, field=101)
    found = code.compare(other)
    assert (found.equal, found.equivalent, found.semilinearly_equivalent) == (False, True, True)
    word = code.encode([1, 2, 3, 4])
    pairs = zip(found.map.positions, found.map.multipliers, strict=True)
    assert other.is_codeword([factor * word[position] % 101 for position, factor in pairs])

    forms = {one.analyze(only="canonical_form").canonical_form for one in (code, other)}
    assert len(forms) == 1 and forms.pop().startswith("[9,4]GF(101):")
    assert code.compare(code.dual()).map is None
    with pytest.raises(ValueError, match="different fields"):
        code.compare(nongrs.Code(field="bn254", family="grs", length=9, k=4))


def test_only_what_is_asked_is_worked_out():
    code = nongrs.Code(field=11, family="grs", length=11, k=8)
    found = code.analyze(only=["mds"], automorphisms=True)
    assert (found.mds, found.automorphism_group_order, found.distance) == (True, 1100, None)
    assert "mds=True" in repr(found)
    holes = code.analyze(deep_holes=True)
    assert 10 * len(holes.deep_holes) == holes.deep_hole_cosets
    with pytest.raises(ValueError, match="no key"):
        code.analyze(only="MDS")


def test_simulations_are_added_indexed_and_plotted_together(code):
    def run(first, trials, radius=9):
        return code.simulate(errors=[9, 10, 11], first_trial=first, trials=trials, radius=radius)

    jobs = [run(0, 20), run(20, 30), run(50, 10)]
    whole = run(0, 60)
    assert sum(jobs) == nongrs.Simulation.merge(reversed(jobs)) == whole
    with pytest.raises(ValueError, match="counted twice"):
        whole + jobs[1]

    both = whole + run(0, 60, radius=11)
    assert (len(both), both[-1]["radius"], both[:3]) == (6, 11, whole)
    assert both["errors"] == both.columns()["errors"] == [9, 10, 11] * 2
    assert "[23, 5] twisted GRS code over GF(23)" in both.plot().svg
    assert "radius 11" in both.plot().svg and "mine" in both.plot(labels=["mine", "b"]).svg


def test_a_pickled_simulation_without_its_codes_still_plots(code):
    simulation = code.simulate(errors=[9, 10], trials=5)
    del simulation.__dict__["codes"]
    assert "Decoding at radius 9" in pickle.loads(pickle.dumps(simulation)).plot().svg


def test_jobs_add_up_at_any_probability(code):
    def job(first, trials):
        levels = [0.1 + step * (0.4 / 9) for step in range(10)]
        return code.simulate(symmetric=levels, first_trial=first, trials=trials)

    assert job(0, 10) + job(10, 10) == job(0, 20)


def test_a_huge_group_order_is_shown():
    repetition = nongrs.Code([[1] * 1600], field=2)
    found = repetition.analyze(only=["automorphism_group_order"])
    assert "automorphism_group_order=5.271980e+4433" in repr(found)
