"""The time-domain check: every wave and slam, with rainflow counting."""
