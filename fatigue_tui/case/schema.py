"""The Case: the whole state of an analysis, in MPa, mm, N and °C. Field names are the case file's keys."""

from dataclasses import dataclass, field
from typing import TypeAlias

from fatigue_tui.case.history import History
from fatigue_tui.case.units import Units
from fatigue_tui.core.material import Material

Cell: TypeAlias = float | str | None
Rows: TypeAlias = tuple[tuple[Cell, ...], ...]

CONSTANT_MODES = ("stress", "elastic-strain", "plastic-strain", "total-strain")
VARIABLE_MODES = ("history", "spectrum")
LIFE_MODES = (*CONSTANT_MODES, *VARIABLE_MODES)


@dataclass(frozen=True)
class Load:
    max: float | None = None
    min: float | None = None

    @classmethod
    def about(cls, amplitude: float, mean: float) -> "Load":
        return cls(mean + amplitude, mean - amplitude)

    @property
    def amplitude(self) -> float | None:
        return None if self.max is None or self.min is None else (self.max - self.min) / 2

    @property
    def mean(self) -> float | None:
        return None if self.max is None or self.min is None else (self.max + self.min) / 2


@dataclass(frozen=True)
class Loads:
    """Each constant-amplitude mode keeps its own load, and total strain one for each control."""

    stress: Load = Load()
    elastic_strain: Load = Load()
    plastic_strain: Load = Load()
    total_strain: Load = Load()
    total_stress: Load = Load()


@dataclass(frozen=True)
class CustomCurve:
    amplitude: float | None = None
    cycles: float = 1e6
    slope: float | None = None
    limit: bool | None = None
    source: str = ""


@dataclass(frozen=True)
class StressLife:
    curve: str | None = None
    f: float | None = None
    custom: CustomCurve = CustomCurve()
    criterion: str = "goodman"
    gamma: float = 0.5
    compressive_mean: str | None = None


@dataclass(frozen=True)
class StrainLife:
    control: str = "strain"
    notch_rule: str = "none"
    loop: str = "masing"
    criterion: str = "swt"


@dataclass(frozen=True)
class Factor:
    value: float | None = None


@dataclass(frozen=True)
class Surface(Factor):
    finish: str | None = None


@dataclass(frozen=True)
class Size(Factor):
    diameter: float | None = None
    width: float | None = None
    height: float | None = None
    rotating: bool = True


@dataclass(frozen=True)
class Reliability(Factor):
    survival: float | None = None


@dataclass(frozen=True)
class Temperature(Factor):
    degrees: float | None = None


@dataclass(frozen=True)
class LoadType(Factor):
    type: str = "bending"
    tested_in: str = "bending"


@dataclass(frozen=True)
class Corrosion(Factor):
    medium: str | None = None


@dataclass(frozen=True)
class Notch:
    geometry: str | None = None
    D: float | None = None
    d: float | None = None
    W: float | None = None
    a: float | None = None
    r: float | None = None
    Kt: float | None = None
    q: float | None = None
    Kts: float | None = None
    qs: float | None = None


@dataclass(frozen=True)
class Factors:
    set: str = "norton"
    surface: Surface = Surface()
    size: Size = Size()
    reliability: Reliability = Reliability()
    temperature: Temperature = Temperature()
    load: LoadType = LoadType()
    notch: Notch = Notch()
    corrosion: Corrosion = Corrosion()
    other: Factor = Factor()


@dataclass(frozen=True)
class Damage:
    method: str = "stress-life"
    rule: str = "haibach"
    critical: float = 1.0
    control: str = "stress"


@dataclass(frozen=True)
class Swing:
    amplitude: float = 0.0
    mean: float = 0.0


@dataclass(frozen=True)
class Shaft:
    bending: Swing = Swing()
    torque: Swing = Swing()
    safety: float = 1.5


@dataclass(frozen=True)
class Shape:
    shape: str | None = None
    diameter: float | None = None
    bore: float | None = None
    width: float | None = None
    height: float | None = None


@dataclass(frozen=True)
class SectionLoads(Shape):
    force: Swing = Swing()
    bending: Swing = Swing()
    torque: Swing = Swing()


@dataclass(frozen=True)
class Soderberg:
    size: str = "area"
    force: Swing = Swing()
    bending: Swing = Swing()
    safety: float = 2.0


@dataclass(frozen=True)
class Impact:
    type: str = "axial"
    weight: float | None = None
    height: float | None = None
    velocity: float | None = None
    torque: float | None = None
    angle: float | None = None
    length: float | None = None
    area: float | None = None
    inertia: float | None = None
    section_modulus: float | None = None
    section: Shape = Shape()
    G: float | None = None


@dataclass(frozen=True)
class Sweep:
    step: float = 0.05
    input: str | None = None
    span: float = 0.3


@dataclass(frozen=True)
class Resonance:
    mass: float | None = None
    frequency: float | None = None
    length: float | None = None
    width: float | None = None
    thickness: float | None = None
    T: float | None = None


@dataclass(frozen=True)
class Lab:
    sn: Rows = ()
    method: str = "least-squares"
    survival: float = 0.9
    confidence: float = 0.95
    staircase: Rows = ()
    miner: Rows = ()
    strain: Rows = ()
    modulus: float | None = None
    resonance: Resonance = Resonance()


@dataclass(frozen=True)
class Place:
    """Where the app was: its panel, and the load case that the design tools work on."""

    panel: str | None = None
    basis: str | None = None


@dataclass(frozen=True, kw_only=True)
class Case:
    """Everything that one analysis needs. Get one from `load_case`; its attributes are not a stable interface."""

    name: str = ""
    units: str = "si"
    material: Material = field(default_factory=Material)
    mode: str = "stress"
    loads: Loads = Loads()
    design_life: float = 1e6
    design_hours: float | None = None
    speed: float | None = None
    stress_life: StressLife = StressLife()
    strain_life: StrainLife = StrainLife()
    factors: Factors = Factors()
    history: History = field(default_factory=History)
    spectrum: Rows = ()
    spectrum_duration: float | None = None
    damage: Damage = Damage()
    shaft: Shaft = Shaft()
    impact: Impact = Impact()
    section: SectionLoads = SectionLoads()
    soderberg: Soderberg = Soderberg()
    sweep: Sweep = Sweep()
    lab: Lab = Lab()
    view: Place = Place()
    pinned: "Case | None" = None

    @property
    def unit_system(self) -> Units:
        return Units(self.units)

    @property
    def by_strain_life(self) -> bool:
        return self.mode == "total-strain" or (self.mode in VARIABLE_MODES and self.damage.method == "strain-life")

    @property
    def load_slot(self) -> str:
        """Which of `loads` this mode uses."""
        if self.mode == "total-strain":
            return f"total_{self.strain_life.control}"
        return self.mode.replace("-", "_") if self.mode in CONSTANT_MODES else "stress"

    @property
    def load(self) -> Load:
        load: Load = getattr(self.loads, self.load_slot)
        return load
