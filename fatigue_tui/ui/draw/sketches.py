"""Each notch geometry, with its dimensions named."""

_SHOULDER = """\
┌────────────┐
│  ↑         ╰──────────┐ r: the
│  │               ↑    │ fillet
│  D               d    │
│  │               ↓    │
│  ↓         ╭──────────┘
└────────────┘"""
_GROOVE = """\
┌─────────┐   ┌─────────┐
│  ↑      ╰───╯         │ r: the
│  │        ↑           │ root
│  D        d           │
│  │        ↓           │
│  ↓      ╭───╮         │
└─────────┘   └─────────┘"""
_HOLE = """\
┌───────────────────────┐
│  ↑                    │ a: the
│  │      ╭───╮ ↑       │ hole
│  {}      │   │ a       │
│  │      ╰───╯ ↓       │
│  ↓                    │
└───────────────────────┘"""
_KEYSEAT = """\
┌──────┐         ┌──────┐
│  ↑   ╰─────────╯      │ cut by
│  │                    │ an end
│  d                    │ mill
│  │                    │
│  ↓                    │
└───────────────────────┘"""
_SLED_KEYSEAT = """\
┌────╮             ╭────┐
│  ↑ ╰─╮         ╭─╯    │ cut by
│  │   ╰─────────╯      │ a disc
│  d                    │
│  │                    │
│  ↓                    │
└───────────────────────┘"""
_RING_GROOVE = """\
┌─────────┐   ┌─────────┐
│         └───┘         │ for a
│           ↑           │ snap
│           d           │ ring
│           ↓           │
│         ┌───┐         │
└─────────┘   └─────────┘"""
SKETCHES = {
    "shaft-shoulder": ("Round: D and d are diameters", _SHOULDER),
    "shaft-groove": ("Round: D and d are diameters", _GROOVE),
    "shaft-hole": ("Round: D is the diameter", _HOLE.format("D")),
    "flat-shoulder": ("Flat: D and d are widths", _SHOULDER),
    "flat-notches": ("Flat: D and d are widths", _GROOVE),
    "plate-hole": ("Flat: W is the width", _HOLE.format("W")),
    "keyseat": ("Round: d is the diameter", _KEYSEAT),
    "sled-keyseat": ("Round: d is the diameter", _SLED_KEYSEAT),
    "ring-groove": ("Round: d is the root diameter", _RING_GROOVE),
}
