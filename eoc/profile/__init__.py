"""A country's structure and procedures, as data. Each file here describes one part of a profile."""

from eoc.profile.faults import ProfileError
from eoc.profile.loading import BUILT_IN, load_profile
from eoc.profile.parts import Duration, Named, Section, names_of
from eoc.profile.profile import Profile

__all__ = ["BUILT_IN", "Duration", "Named", "Profile", "ProfileError", "Section", "load_profile", "names_of"]
