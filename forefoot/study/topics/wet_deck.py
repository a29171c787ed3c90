"""Wet-deck slams against clearance, speed and wave height."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.case_names import case_label
from forefoot.loads.service.cases import Case
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.case_statistics import SlamStatistics, per_hour, statistics_along
from forefoot.loads.slamming.cases import SlamCase, busiest_station, depth_of
from forefoot.loads.slamming.setup import SHORT_TERM, SlamSetup, frames_along
from forefoot.loads.slamming.statistics import extreme_velocity, slam_probability, slam_rate
from forefoot.loads.slamming.surfaces import Bottom, ImpactSurface, Tunnel
from forefoot.loads.wagner import WAGNER
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.relative_motion import SpectralMoments
from forefoot.seakeeping.sea.climate import Climate
from forefoot.study.inputs.settings import Settings
from forefoot.study.topics.result import TopicAnalysis, TopicResult
from forefoot.study.topics.wave_heights import HeightSweep, at_stations, read_sweep, rows_of
from forefoot.units import HOUR, KPA, Array
from forefoot.wording import how_often

CLEARANCES = np.array([0.5, 0.75, 1.0, 1.25, 1.5])
# Slams aft of midships are remarked on if they are this many times those ahead, and this many in an hour.
AFT_RATIO, FEWEST_AFT = 1.5, 0.001
WARNINGS = [
    "A wet deck's waves are the undisturbed ones on the centreline. The hulls' own waves, and sinkage and trim at "
    "speed, are left out.",
    "A wet deck is loaded as a rigid flat bottom that a slam does not slow, with no trapped air. Wagner's pressure is "
    "then a momentary upper bound, which can be ten times Ochi's empirical one or more. Trust a comparison of "
    "clearances or speeds more than a stress or a life.",
]

WET_DECK_MODEL = WarningKind("wet-deck-model", Severity.CAUTION, "The wet deck's waves and pressure are simplified.")

WET_DECK_AFT = WarningKind(
    "wet-deck-aft", Severity.CAUTION, "The wet deck slams more aft of midships, which is not assessed."
)


def read_wet_deck(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    if ship.wet_deck is None:
        return None
    own = round(ship.wet_deck.height - ship.draught, 9)
    others = settings.get("wet_deck", "clearances_m", (own * CLEARANCES).round(4).tolist(), "0.5 to 1.5 times its own")
    sweep = read_sweep(settings, service.climate, ship.lpp)
    return _WetDeck(ship, own, np.union1d(np.round(others, 9), [own]), service.climate, sweep, stages).find


@dataclass(frozen=True, eq=False)
class _WetDeck:
    ship: Ship
    clearance: float
    clearances: Array
    climate: Climate
    sweep: HeightSweep
    stages: Stages

    def find(self, motions: Motions) -> TopicResult:
        setup, tunnel = motions.slamming, self.stages.call("lines", Tunnel.of, self.ship)
        model = setup.model if setup.model.per_velocity_squared else WAGNER
        slam = tunnel.placed(self.stages.call("slam", model.slam, tunnel.equivalent_hull, 0.0, setup.model_settings))
        frames = (
            setup.stations
            if isinstance(setup.surface, Tunnel)
            else frames_along(tunnel, self.ship, setup.frame_spacing)
        )
        is_fixed = isinstance(setup.surface, Tunnel) and setup.forefoot_x is not None
        counted = np.array([setup.forefoot_x], float) if is_fixed else frames[frames >= setup.aft_limit]
        coefficient = self.stages.call("slam", tunnel.panel_pressure, slam, counted, setup.panel_width)
        cases, by_ochi = [], self.ship.water_density / 2 * setup.model_settings.ochi_k
        for result in motions.cases:
            x, deck = self._busiest(tunnel, result, setup)
            touching = statistics_along(
                x, deck.keel_depth, result.case, result.motions, self.climate, replace(setup, threshold=0.0)
            )
            keels = self._busiest(Bottom(self.ship), result, setup)[1]
            cases.append(
                {
                    **result.case.key,
                    "x_m": x.item(),
                    "gap_m": -deck.keel_depth.item(),
                    "contact_probability": touching.probability.item(),
                    "slam_probability": deck.probability.item(),
                    "slams_per_hour": per_hour(deck.per_year.item(), result.case),
                    "extreme_velocity_m_s": deck.extreme_velocity.item(),
                    "pressure_kpa": np.interp(x, counted, coefficient).item() * deck.extreme_velocity.item() ** 2 / KPA,
                    "ochi_pressure_kpa": by_ochi * deck.extreme_velocity.item() ** 2 / KPA,
                    "keel_slams_per_hour": per_hour(keels.per_year.item(), result.case),
                }
            )
        blocks = [
            block
            for number, motion in self.sweep.moments(motions, counted).items()
            for block in self._swept(motions.cases[number].case, setup, tunnel, counted, motion, coefficient)
        ]
        record = {
            "clearance_m": self.clearance,
            "fore_end_m": tunnel.fore_end,
            "slam_model": setup.model_name if model is setup.model else "wagner",
            "typical_hs_m": float(self.sweep.height[self.sweep.typical]),
            "cases": cases,
            "by_height": [row for block in blocks if block["clearance_m"] == self.clearance for row in rows_of(block)],
        }
        return TopicResult(
            record,
            {"wet_deck": blocks},
            WET_DECK_MODEL.each(WARNINGS) + WET_DECK_AFT.each(self._aft_warnings(tunnel, frames, motions)),
        )

    def _busiest(self, surface: ImpactSurface, result: SlamCase, setup: SlamSetup) -> tuple[Array, SlamStatistics]:
        """The station where that surface's slams are counted, and those slams."""
        case, x = result.case, setup.stations[[result.forefoot]]
        if type(surface) is not type(setup.surface):
            x = frames_along(surface, self.ship, setup.frame_spacing)
            found = statistics_along(
                x, depth_of(surface, case.condition, x, self.stages), case, result.motions, self.climate, setup
            )
            x = x[[busiest_station(case.condition, x, found)]]
        return x, statistics_along(
            x, depth_of(surface, case.condition, x, self.stages), case, result.motions, self.climate, setup
        )

    def _aft_warnings(self, tunnel: Tunnel, x: Array, motions: Motions) -> list[str]:
        """Only the fore half is assessed, and trim or a following sea can make the other worse."""
        setup, worst = motions.slamming, (FEWEST_AFT, "")
        for result in motions.cases:
            case, is_aft = result.case, x < setup.aft_limit
            depth = depth_of(tunnel, case.condition, x, self.stages)
            rates = per_hour(1.0, case) * statistics_along(x, depth, case, result.motions, self.climate, setup).per_year
            aft, fore = rates * is_aft, rates[~is_aft].max()
            if aft.max() > max(worst[0], AFT_RATIO * fore):
                warning = (
                    f"At {case_label(case.key)}, the wet deck slams {how_often(aft.max())} at x = "
                    f"{x[aft.argmax()]:.1f} m, and {how_often(fore)} ahead of midships. Only the fore half is assessed."
                )
                worst = aft.max(), warning
        return [worst[1]] if worst[1] else []

    def _swept(
        self, case: Case, setup: SlamSetup, tunnel: Tunnel, x: Array, along: SpectralMoments, coefficient: Array
    ) -> list[Record]:
        """A block of heights for each clearance. The hulls, and so their motions, stay as they are."""
        exposure, risk = SHORT_TERM if self.climate.is_service else (setup.exposure, setup.risk)
        own_gap, blocks = -depth_of(tunnel, case.condition, x, self.stages), []
        for clearance in self.clearances.tolist():
            gaps = np.maximum(own_gap + clearance - self.clearance, 0.0)
            rows = zip(along.m0, along.m2, strict=True)
            velocities = np.array([extreme_velocity(SpectralMoments(*row), gaps, exposure, risk) for row in rows])
            nearest = (gaps**2 / along.m0).argmin(axis=1)
            hardest = np.where(velocities.any(axis=1), velocities.argmax(axis=1), nearest)
            motion, gap, velocity = at_stations(along, hardest), gaps[hardest], velocities.max(axis=1)
            blocks.append(
                {
                    **case.key,
                    "clearance_m": clearance,
                    **self.sweep.columns,
                    "x_m": x[hardest],
                    "m0_m2": motion.m0,
                    "m2_m2_s2": motion.m2,
                    "contact_probability": slam_probability(motion, gap, 0.0),
                    "slam_probability": slam_probability(motion, gap, setup.threshold),
                    "slams_per_hour": HOUR * slam_rate(motion, gap, setup.threshold),
                    "extreme_velocity_m_s": velocity,
                    "pressure_kpa": coefficient[hardest] * velocity**2 / KPA,
                }
            )
        return blocks
