"""From keys and their defaults to frozen dataclasses. Faults in the input are found here."""
