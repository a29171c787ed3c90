"""Time at sea from a weekly route."""

HOURS_A_WEEK, WEEKS_A_YEAR = 168, 52


def at_sea_fraction(miles_per_week: float, weeks_per_year: float, speed_kn: float) -> float:
    """The share of the year under way. A faster ship covers the same miles in less of it."""
    return miles_per_week / speed_kn / HOURS_A_WEEK * weeks_per_year / WEEKS_A_YEAR
