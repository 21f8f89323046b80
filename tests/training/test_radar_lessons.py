from lessons import assert_wrong_response_is_explained, demonstrated, flown_wrongly, seed_for

DRILL = "radar-will-not-lock"
LOCK_ON = "keys V41N72E +00000E +00000E V22E 1E P"


def test_the_demonstrator_handles_both_faults():
    for fault in ("counter", "tracker"):
        assert demonstrated(DRILL, seed_for(DRILL, fault)).grade.score == 100


def test_trying_again_unchanged_is_explained():
    assert_wrong_response_is_explained(DRILL, "alarm", LOCK_ON, "wait 35", says="without changing anything")


def test_locking_on_to_the_test_signal_is_explained():
    lines = ("keys V34E", LOCK_ON, "wait 8")
    assert_wrong_response_is_explained(
        DRILL, "end-test", *lines, says="own test signal", seed=seed_for(DRILL, "counter")
    )


def test_designating_before_facing_the_csm_is_explained():
    assert_wrong_response_is_explained(
        "finding-the-csm", "point", LOCK_ON, "wait 35", says="finish V89 first"
    )


def test_a_slow_student_still_finds_the_csm_in_the_beam():
    for name, step_id in (("finding-the-csm", "designate"), (DRILL, "zero")):
        assert flown_wrongly(name, step_id, "wait 300", seed=seed_for(DRILL, "counter")).grade.score > 90


def test_a_very_slow_student_is_sent_to_face_the_csm_again():
    slow = flown_wrongly(DRILL, "zero", "wait 800", seed=seed_for(DRILL, "counter"))
    assert slow.grade.passed and any("Face the CSM again" in line.text for line in slow.timeline)
