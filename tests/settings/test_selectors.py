from fnmatch import fnmatchcase

from hypothesis import given, settings
from hypothesis import strategies as st

from kifit.settings.selectors import fits_pattern


@settings(max_examples=500)
@given(st.text("ab", max_size=5), st.text("ab*", max_size=5))
def test_a_star_means_what_it_does_in_a_shell(text, pattern):
    assert fits_pattern(text, pattern) == fnmatchcase(text, pattern)


def test_other_signs_stand_for_themselves():
    assert fits_pattern("/bus[0]/", "*/bus[0]/")
    assert not fits_pattern("R1", "R?*")
