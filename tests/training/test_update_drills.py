from lessons import assert_wrong_response_is_explained


def test_loading_the_time_itself_into_v55_makes_the_clock_worse():
    assert_wrong_response_is_explained("wrong-clock", "correct", "keys V55E +108E +1E +0E", says="V55 adds")


def test_v66_spoils_the_csm_s_good_state_vector():
    assert_wrong_response_is_explained("bad-state-vector", "update", "keys P V66E", says="V66")


def test_thrusting_does_not_mend_a_state_vector():
    lines = "ttca 0 0 1", "wait 3", "ttca 0 0 0"
    assert_wrong_response_is_explained("bad-state-vector", "update", *lines, says="thrusted")
