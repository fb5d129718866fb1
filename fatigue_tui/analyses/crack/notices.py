"""Crack growth: what to doubt about a result.

A warning that has a second opinion stops a pass only if that opinion misses the design life.
"""

import math

from fatigue_tui.analyses.crack.inputs import INTENSITY
from fatigue_tui.analyses.crack.solve import BlocksSolution, CrackSolution
from fatigue_tui.analyses.crack.wording import span_text, units_notices
from fatigue_tui.case.factors import Factors
from fatigue_tui.case.units import LENGTH, figure
from fatigue_tui.core.crack.geometry import ConstantFactor, Hole, ShaftBending
from fatigue_tui.models.marin import is_corrosive
from fatigue_tui.models.notch import is_notched
from fatigue_tui.models.temperature import creeps
from fatigue_tui.report.findings import Notice, failing, note
from fatigue_tui.report.life import tiny_stress_notices
from fatigue_tui.report.reading import source_notices
from fatigue_tui.report.verdict import is_long_enough, reaches

MOST_PLASTIC_SHARE = 0.1
SHORT_CRACK = 1.0
SHORT_CRACK_THRESHOLD = 2.0  # BS 7910's cap.
VERY_SHORT_CRACK = 0.1  # A few grains: here no long-crack threshold is trusted at all.
FEW_BLOCKS = 10
WARM = 100.0
LARGER_Y = 1.15  # So that the usual 1.12, left from another geometry, raises nothing.


def crack_notices(solved: CrackSolution) -> list[Notice]:
    """Every warning and note, the weightiest first."""
    loaded = solved.loaded
    notices = units_notices(loaded.cracked.given, loaded.cracked.law, solved.case.unit_system)
    notices += _unchecked_ends(solved) + _sheet_toughness(solved)
    if solved.life:
        for check in (_gross_yield, _yielding, _compression, _short_crack, _few_blocks, _inspection, _formula_range):
            notices += check(solved)
    else:
        notices.append(_static_failure(solved))
    notices += _other_inputs(solved)
    if not loaded.cracked.given.row:
        notices += source_notices(loaded.cracked.given.source)
    notices += tiny_stress_notices(max(loaded.highest, -loaded.lowest))
    return sorted(notices, key=lambda notice: (not notice.fails, not notice.serious))


def _misses(solved: CrackSolution, blocks: float) -> bool:
    """Whether a second opinion overturns a life that would pass. One that falls short anyway keeps its headline."""
    return is_long_enough(solved) and not reaches(blocks, solved.design_blocks)


def _static_failure(solved: CrackSolution) -> Notice:
    loaded = solved.loaded
    if loaded.limits.crushes:
        cause = "The compressive stress breaks the section, crack or no crack."
    elif loaded.growth.end == "toughness":
        cause = "The crack is already critical: Kmax reaches the toughness at the first peak."
    else:
        cause = "The section that the crack leaves cannot carry the first peak."
    return Notice("static-failure", f"{cause} Lower the load, or check the sizes.")


def _unchecked_ends(solved: CrackSolution) -> list[Notice]:
    loaded = solved.loaded
    cracked = loaded.cracked
    notices = []
    if math.isinf(cracked.toughness) and loaded.highest > 0:
        K_max = solved.case.unit_system.text(loaded.highest * loaded.growth.intensities.max(), INTENSITY, 3)
        message = f"There is no toughness, so fracture is not checked. This result needs a Kc over {K_max}. Give Kc."
        notices.append(failing("no-toughness", "No toughness", message))
    if math.isinf(cracked.strength):
        message = "There is no Sy or Su, so the section that the crack leaves is not checked. Choose a material."
        notices.append(failing("no-section-check", "No Sy or Su", message))
    elif cracked.Sy is None:
        notices.append(note("no-yield-check", "The material has no Sy, so the section is checked only against Su."))
    if names := ", ".join(solved.estimated_strengths):
        notices.append(note("estimated-constants", f"These constants are estimates, not test results: {names}."))
    return notices


def _sheet_toughness(solved: CrackSolution) -> list[Notice]:
    """The table's Kf values are for thin sheet, which is far tougher than the same metal in a thick part."""
    cracked = solved.loaded.cracked
    if not (cracked.given.row and cracked.law.name == "forman" and cracked.given.Kc is None):
        return []
    message = "Fracture is judged by Forman's Kf, which is for thin sheet. A thick part breaks sooner: give its Kc."
    if cracked.kind.is_thick and solved.loaded.highest > 0:
        return [failing("sheet-toughness", "No toughness", message)]
    return [note("sheet-toughness", message)]


def _gross_yield(solved: CrackSolution) -> list[Notice]:
    if (solved.nominal_yield_factor or math.inf) >= 1:
        return []
    return [Notice("yield", "The stress passes Sy even with no crack, so this elastic result does not hold. Lower it.")]


def _yielding(solved: CrackSolution) -> list[Notice]:
    growth = solved.loaded.growth
    share = growth.plastic_share
    if share <= MOST_PLASTIC_SHARE:
        return []
    if share == 1:
        elastic_life = 0.0
        extent = "Already at this size the tip yields too far for K to describe it."
    else:
        elastic_life = (1 - share) * growth.blocks
        extent = f"After {span_text(solved, elastic_life)}, {1 - share:.0%} of the life, the tip yields too far for K."
    message = f"{extent} The crack may grow faster than this. Lower the load, or use an elastic-plastic method."
    return [Notice("lefm", message, fails=_misses(solved, elastic_life), failure="Tip yields")]


def _compression(solved: CrackSolution) -> list[Notice]:
    loaded = solved.loaded
    law = loaded.block.law
    if law.whole_range or loaded.lowest >= 0:
        return []
    # Equal ends, rebuilt from a mean and a range, may differ by a rounding.
    is_mostly_compressive = -loaded.lowest > loaded.highest * (1 + 1e-9)
    row = loaded.cracked.given.row
    if not (is_mostly_compressive or (row and row.covers_welds)):
        return []
    life = loaded.held_open.growth.blocks
    other = f"With the whole range the life is {span_text(solved, life)}."
    if not is_mostly_compressive:
        return [note("compression", f"Compression is left out, which is unsafe in an as-welded joint. {other}")]
    message = "The load is mostly compressive, and that part is left out. A weld or a yielded notch would feel it."
    return [Notice("compression", f"{message} {other}", fails=_misses(solved, life), failure="Compression")]


def _short_crack(solved: CrackSolution) -> list[Notice]:
    loaded = solved.loaded
    a0 = loaded.cracked.a0
    short = solved.case.unit_system.text(SHORT_CRACK, LENGTH, 2)
    if a0 >= SHORT_CRACK:
        if solved.tolerable is not None and solved.tolerable < SHORT_CRACK:
            return [note("short-flaw", f"The tolerable flaw is under {short}, where cracks outrun the law.")]
        return []
    message = f"A crack under {short} can outrun the law, and grow below its threshold."
    threshold = SHORT_CRACK_THRESHOLD if a0 >= VERY_SHORT_CRACK else 0.0
    if loaded.block.law.threshold <= threshold:
        return [Notice("short-crack", message)]
    life = loaded.with_threshold(threshold).growth.blocks
    capped = f"BS 7910's cap of {solved.case.unit_system.text(threshold, INTENSITY, 2)}" if threshold else "none"
    message += f" With {capped} the life is {span_text(solved, life)}."
    return [Notice("short-crack", message, fails=_misses(solved, life), failure="Short crack")]


def _few_blocks(solved: CrackSolution) -> list[Notice]:
    if not isinstance(solved, BlocksSolution) or solved.blocks >= FEW_BLOCKS:
        return []
    message = f"The life is under {FEW_BLOCKS} blocks, so where the large loads come may move it by a whole block."
    return [Notice("few-blocks", message, fails=_misses(solved, math.floor(solved.blocks)), failure="Few blocks")]


def _inspection(solved: CrackSolution) -> list[Notice]:
    loaded = solved.loaded
    if loaded.interval == 0:
        message = "The life ends before the crack is large enough to find, so no interval is safe."
        return [Notice("undetectable", f"{message} Use a finer inspection.")]
    if own_interval := loaded.next_look:
        message = "This crack is already over the detectable size, and the interval is for one that was missed."
        return [
            Notice("already-detectable", f"{message} Look at this one again within {span_text(solved, own_interval)}.")
        ]
    return []


def _formula_range(solved: CrackSolution) -> list[Notice]:
    loaded = solved.loaded
    part = loaded.cracked.part
    growth = loaded.growth
    last = solved.case.unit_system.text(growth.sizes[-1], LENGTH)
    notices = []
    if growth.end == "geometry-limit":
        message = f"The crack leaves the formula's range at a = {last}. Any life after that is not counted."
        notices.append(note("geometry-limit", message))
    if isinstance(part, ConstantFactor) and growth.sizes[-1] > 2 * growth.sizes[0]:
        message = f"Y is held at {figure(part.Y)} up to a = {last}. That needs a part several times as large."
        notices.append(note("crack-formula", message))
    if isinstance(part, Hole) and part.d > part.W / 2:
        notices.append(Notice("crack-formula", "The formula was checked only for a hole up to half of the width."))
    if isinstance(part, ShaftBending) and growth.sizes[-1] > 0.3 * part.D:
        message = "Near a = 0.4D this formula reads K up to 9% low, so the critical size may be too large."
        notices.append(note("crack-formula", message))
    return notices


def _other_inputs(solved: CrackSolution) -> list[Notice]:
    """What the case holds for other analyses, and would be wrong to pass over in silence."""
    case = solved.case
    cracked = solved.loaded.cracked
    factors = case.factors
    notices = []
    row = cracked.given.row
    if row and math.isfinite(cracked.strength) and _metal(row.family) != _metal(case.material.family):
        message = f"The constants are for {row.material}, but Sy is that of {case.material.name}. Change one of them."
        notices.append(failing("other-metal", "Other metal", message))
    if factors.load.is_torsion:
        message = "The load type is torsion, but these formulas are for a normal stress that opens the crack."
        notices.append(failing("crack-shear", "Shear load", message))
    is_warm = (factors.temperature.degrees or 0) > WARM
    if creeps(case):
        message = "At the case's temperature a crack also grows by creep, which is not worked out here."
        notices.append(failing("creep", "Creep range", f"{message} Check it against creep data."))
    elif row and (is_warm or (is_corrosive(case) and not row.in_water)):
        message = "The case's factors say that the part is hot or wet, and these constants are not for that service."
        notices.append(failing("crack-service", "Hot or wet", f"{message} Use some that are."))
    if factors != Factors(set=factors.set):
        message = "The Marin factors and the notch do not apply to a crack. Only the geometry's Y raises the stress."
        holds_notch = isinstance(cracked.part, (ConstantFactor, Hole))
        notices.append(Notice("factors-unused", message, serious=is_notched(case) and not holds_notch))
    return notices + _unused_Y(solved)


def _unused_Y(solved: CrackSolution) -> list[Notice]:
    cracked = solved.loaded.cracked
    typed = cracked.given.Y
    if typed is None or typed <= LARGER_Y * cracked.starting_factor:
        return []
    message = f"The typed Y, {figure(typed)}, is not used: this geometry's own is {figure(cracked.starting_factor)}."
    return [Notice("input-unused", f"{message} Choose constant Y as the geometry, or clear it there.")]


def _metal(family: str) -> str:
    return "steel" if family in ("cast-steel", "stainless") else family
