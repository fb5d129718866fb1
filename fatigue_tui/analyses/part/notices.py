"""What to doubt in a part as it was typed: inputs that disagree, and failures that are not worked out."""

import math
from dataclasses import replace

from fatigue_tui.analyses.part import geometry
from fatigue_tui.analyses.part.inputs import LOADS, PartInputs
from fatigue_tui.analyses.part.solve import PartSolution
from fatigue_tui.analyses.part.stresses import stressed
from fatigue_tui.case.schema import Load
from fatigue_tui.case.units import LENGTH, figure
from fatigue_tui.report.findings import Notice, note
from fatigue_tui.report.verdict import is_long_enough, reaches, short_life

# These limits are our own choice.
THIN_WALL = 60  # The diameter over the wall.
SAME_DIMENSION = 0.01


def input_notices(solved: PartSolution) -> list[Notice]:
    """Every doubt that comes from the section, its notch or its loads."""
    checks = (_steady_moment, _notch_dimensions, _unused_inputs, _unused_safety, _buckling, _thin_wall)
    return [notice for check in checks for notice in check(solved)]


def _steady_moment(solved: PartSolution) -> list[Notice]:
    """A shaft that turns under a steady moment feels it fully reversed."""
    given = solved.given
    moment = given.loads.get("bending")
    turns = given.shape_name in ("round", "tube") and solved.case.factors.size.rotating
    if not (turns and moment and moment.amplitude == 0 and is_long_enough(solved)):
        return []
    reversed_moment = Load.about(abs(moment.mean or 0.0), 0.0)
    life = stressed(solved.case.with_own(replace(given, bending=reversed_moment))).judged.lasts()
    if reaches(life, solved.design_life) and solved.size is None:
        return []
    message = (
        f"The moment is steady, but a shaft that rotates feels it fully reversed (life: {short_life(life)}). "
        "Type it as the amplitude, or say under Size that the part does not rotate."
    )
    return [Notice("steady-moment", message)]


def _notch_dimensions(solved: PartSolution) -> list[Notice]:
    """The section alone sets the nominal stress, so a notch that describes another section is not obeyed."""
    given = solved.given
    if given.shape_name == "stresses":
        return []
    notch = solved.case.factors.notch
    text = solved.case.unit_system.text
    name = "width" if given.shape_name == "flat" else "diameter"
    across: float = getattr(given, name)
    if notch.a and not notch.geometry:
        message = f"The notch has a hole of {text(notch.a, LENGTH)} but no geometry, so the section is taken as whole."
        return [Notice("notch-dimensions", f"{message} Choose the hole's geometry; a typed Kt can follow.")]
    shared = geometry.shared_dimension(solved.case) or ("" if notch.geometry else "d")
    typed = getattr(notch, shared) if shared and solved.solved_for != name else None
    if typed and not math.isclose(typed, across, rel_tol=SAME_DIMENSION):
        message = f"The notch's {shared}, {text(typed, LENGTH)}, is not used: the part's {name}, {text(across, LENGTH)}"
        return [Notice("notch-dimensions", f"{message}, stands for it. Correct that, or reset the notch.")]
    if shared == "d" and notch.geometry and notch.D and across >= notch.D:
        message = f"The part's {name} is not below the notch's D, {text(notch.D, LENGTH)}."
        return [Notice("notch-dimensions", f"{message} Give the smaller one, at the root of the notch.")]
    return []


def _unused_inputs(solved: PartSolution) -> list[Notice]:
    """A section that is chosen by name passes over whatever it does not take."""
    given = solved.given
    left_out = [f"the {LOADS[name].noun}" for name in given.given(*LOADS) if name not in given.loads]
    if given.bore and given.shape_name == "round":
        left_out.insert(0, "the bore")
    if not left_out:
        return []
    shape = PartInputs.INPUTS["part.shape"].options[given.shape_name]
    message = f"The section is set to {shape}, which leaves out {' and '.join(left_out)}."
    return [Notice("input-unused", f"{message} Choose the section that takes it, or clear it there.")]


def _unused_safety(solved: PartSolution) -> list[Notice]:
    asked = solved.case.design_safety
    if solved.given.safety or asked <= 1:
        return []
    message = f"The case's design_safety, {asked:g}, does not apply to a part, so its allowable loads leave no margin."
    return [Notice("input-unused", f"{message} Give it as the safety wanted, part.safety.")]


def _buckling(solved: PartSolution) -> list[Notice]:
    """It needs a length. A size that was solved for is as slender as it can be, so there it is a warning."""
    force = solved.given.loads.get("force")
    if force is None or (force.min or 0) >= 0:
        return []
    message = "The force is compressive at its lowest, and buckling is not checked. A slender part needs that check."
    return [Notice("buckling", message) if solved.size else note("buckling", message)]


def _thin_wall(solved: PartSolution) -> list[Notice]:
    given = solved.given
    if not (given.shape_name == "tube" and given.diameter and given.bore):
        return []
    wall = (given.diameter - given.bore) / 2
    is_only_pulled = set(given.loads) == {"force"} and (given.force.min or 0) >= 0
    if given.diameter <= THIN_WALL * wall or is_only_pulled:
        return []
    message = (
        f"The wall, {solved.case.unit_system.text(wall, LENGTH, 3)}, is 1/{figure(given.diameter / wall, 3)} of the "
        "diameter, and may buckle well before these stresses. Check that, or use a smaller, thicker tube."
    )
    return [Notice("buckling", message)]
