"""PARAM and MDLPRM: which of them can change a linear static answer."""

import re

from forefoot.formats.decks.read.review import COULD_CHANGE, Review
from forefoot.formats.decks.read.source import Place

# Of MSC Nastran, Simcenter Nastran and MYSTRAN. So is any name that starts with PRT, which prints something.
OUTPUT = str.split(
    "POST POSTEXT POSTU POSTOPT GRDPNT NOCOMPS NOFISR OGEOM OIBULK OMACHPR OUGCORD PATVER PRGPST TINY UNITSYS OMID "
    "OGPS OGPF OUG OES OEF OEE OQG OPG OUMU OESE OG OUNIT2 OUNIT2K F56 OP2FMT DBCCONV DBCDIAG DBCOVWRT CURV CURVPLOT "
    "S1 S1A S1G S1M S1AG S1AM DOPT NUMOUT BIGER LSTRN SRCOMPS NOELOF NOELOP NOGPF IRES EST GPECT USETPRT USETSEL "
    "PLTMSG PDRMSG PROUT SEMAPPRT XFLAG SUPWARN SUPINFO EQCHECK RCONDK ELFORCEN OTAPE2 DESPCH NASPRT CHECKOUT"
)
NUMERICS = str.split(
    "AUTOSPC AUTOSPCR AUTOMSET BAILOUT K6ROT MAXRATIO SNORM SNORMPRT EPZERO EPPRT SPCGEN NEWSEQ MPCX OLDSEQ SEQOUT "
    "MECHFIX SOLLIB SPARSTOR GRIDSEQ SORT_MAX MEMAFAC WINAMEM"
)
DYNAMICS = str.split(
    "COUPMASS ART_MASS G GFL W3 W4 W3FL W4FL ALPHA1 ALPHA2 LFREQ HFREQ LMODES KDAMP MODACC DDRMM RESVEC RESVINER "
    "ENFMOTN AUNITS VREF"
)
HEAT = ["TABS", "SIGMA"]
IDLE_PARAMETERS = {*OUTPUT, *NUMERICS, *DYNAMICS, *HEAT}
# These change the answer at any other value.
DEFAULTS = {"WTMASS": 1.0, "INREL": 0.0, "LGDISP": -1.0}
IDLE_MODEL_PARAMETERS = ("HDF5", "H5INFO", "H5MTX", "H5MDL", "H5NORDOF", "H5GM34", "H5XHH")
REAL = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+))(?:(?:[ED]|(?=[+-]))([+-]?\d{1,2}))?")


def real(text: str) -> float | None:
    """The value of a field in any of Nastran's spellings, or None if it is no number."""
    match = REAL.fullmatch(text)
    if match is None:
        return None
    return float(f"{match[1]}E{match[2] or 0}")


def check_parameter(fields: list[str], place: Place, has_mass: bool, review: Review) -> None:
    """Refuse or pass over a PARAM. `has_mass` says whether mass bears on the answer."""
    name, value = [*fields, "", ""][:2]
    is_default = name in DEFAULTS and real(value) == DEFAULTS[name]
    is_unused_mass = name == "WTMASS" and not has_mass and (real(value) or 0) > 0
    if name in IDLE_PARAMETERS or name.startswith("PRT") or is_default or is_unused_mass:
        review.pass_over(f"PARAM {name}")
    else:
        review.refuse(place.error(f"PARAM,{name},{value} {COULD_CHANGE}"))


def check_model_parameters(fields: list[str], place: Place, review: Review) -> None:
    """Refuse or pass over each name and value of an MDLPRM."""
    for name in filter(None, fields[::2]):
        if name in IDLE_MODEL_PARAMETERS:
            review.pass_over(f"MDLPRM {name}")
        else:
            review.refuse(place.error(f"MDLPRM,{name} {COULD_CHANGE}"))


def mass_factor(parameters: list[list[str]]) -> float:
    """WTMASS, by which a density is multiplied to give mass. `parameters` are the fields of each PARAM."""
    values = [real(fields[1]) for fields in parameters if len(fields) > 1 and fields[0] == "WTMASS"]
    return next(filter(None, values), 1.0)
